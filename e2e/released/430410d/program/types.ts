// Compiled, never run. An assertion takes any value, so the other files would not notice a result that became
// vaguer, or a rare kind of argument that is no longer taken.
import type { EnvironmentProviders, InjectionToken, Provider, Signal } from '@angular/core';
import type { Observable } from 'rxjs';
import type * as core from 'trueline';
import type * as angular from 'trueline/angular';
import type * as angularTesting from 'trueline/angular/testing';
import type * as plugin from 'trueline/plugin';
import type * as react from 'trueline/react';
import type * as rxjs from 'trueline/rxjs';
import type * as testing from 'trueline/testing';

type Fits<Given extends Wanted, Wanted> = Given;

type Level = 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal';
type Threshold = Level | 'silent';
type Undo = () => void;
type Site = { file: string; line: number; column: number; function?: string };
type Entry = {
  id: number;
  time: number;
  level: Level;
  method: core.MethodName;
  context: string;
  args: readonly unknown[];
  fields: Readonly<Record<string, unknown>>;
  site?: Site;
  stack?: string;
  depth?: number;
};

/** What a program may read. */
export type Results = [
  Fits<core.Level, Level>,
  Fits<core.Threshold, Threshold>,
  Fits<core.Entry, Entry>,
  Fits<core.Logger, { context: string; isEnabled: (level: Level) => boolean }>,
  Fits<core.History, { entries: () => readonly Entry[]; dropped: number; muted: number }>,
  Fits<core.Levels, { get: () => Threshold; saved: () => string }>,
  Fits<core.Hub, { flush: () => Promise<boolean>; configure: (options: core.HubOptions) => Undo }>,
  Fits<core.MessagePart, { text: string; css?: string }>,
  Fits<core.ValueDescription, { label: string; children: readonly (readonly [string, unknown])[]; stack?: string }>,
  Fits<core.ReadLine, { line: number; entry?: Entry; problem?: string }>,
  Fits<core.Query, { (entry: Entry): boolean; highlight: (text: string) => [number, number][] }>,
  Fits<core.QueryError, SyntaxError & { position: number }>,
  Fits<core.ShippingStats, { delivered: number; pending: number; dropped: number }>,
  Fits<core.ShippingSink, { flush: () => Promise<boolean>; close: () => Promise<boolean> }>,
  Fits<typeof core.LEVELS, readonly Threshold[]>,
  Fits<typeof core.parseStack, (stack: string) => Site[]>,
  Fits<typeof core.formatMessage | typeof core.toJsonLine | typeof core.toTextLine, (entry: Entry) => string>,
  Fits<typeof core.formatValue, (value: unknown) => string>,
  Fits<typeof core.contextColor, (context: string) => string>,
  Fits<typeof core.claimError, (hub: core.Hub, error: unknown, source: unknown) => boolean>,
  Fits<typeof core.quietFetch, typeof fetch>,
  Fits<typeof core.outsideZone, <T>(work: () => T) => T>,
  Fits<testing.TestHub, core.Hub & { logged: () => Entry[]; assertLogged: (text: string) => Entry }>,
  Fits<typeof rxjs.entries$, () => Observable<Entry>>,
  Fits<typeof react.useLogHistory, () => readonly Entry[]>,
  Fits<typeof angular.injectLogHistory, () => Signal<readonly Entry[]>>,
  Fits<typeof angular.provideLogger, () => EnvironmentProviders>,
  Fits<typeof angular.LOG_HUB, InjectionToken<core.Hub>>,
  Fits<angular.Logger, core.Logger>,
  Fits<typeof angularTesting.provideTestLogger, () => Provider[]>,
];

/** What a program may give. */
export type Arguments = [
  Fits<Level, core.Level>,
  Fits<Threshold, core.Threshold>,
  Fits<Entry, core.Entry>,
  Fits<object | (() => undefined), core.Fields>,
  Fits<MessagePort | Worker, core.LogPort>,
  Fits<{ level: Threshold }, core.ConsoleOptions & core.SinkOptions>,
  Fits<{ level: string; sites: Threshold; stacks: Threshold }, core.HubOptions>,
  Fits<{ sinks: readonly core.Sink[]; decorators: readonly core.Decorator[] }, core.HubOptions>,
  Fits<{ serializers: readonly core.Serializer[] }, core.HubOptions>,
  Fits<Record<'keys' | 'patterns', readonly (string | RegExp)[]> & { paths: readonly string[] }, core.RedactOptions>,
  Fits<{ expected: readonly number[]; ignore: readonly (string | RegExp)[] }, core.CaptureNetworkOptions>,
  Fits<{ url: string; headers: HeadersInit | (() => HeadersInit | Promise<HeadersInit>) }, core.ShippingOptions>,
  Fits<{ level: Level }, core.FlightRecorderOptions & testing.Expectation>,
  Fits<{ traceId: string }, core.TraceIds>,
  Fits<{ level: Level; stacks: Threshold; origins: readonly string[] }, plugin.TerminalOptions>,
  Fits<{ terminal: boolean; loggers: readonly string[]; exclude: readonly RegExp[] }, plugin.PluginOptions>,
];
