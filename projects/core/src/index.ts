/**
 * Loggers, hubs, captures and sinks. It needs no framework, and runs in browsers, workers and Node.
 *
 * @module trueline
 */

export { keepLine } from './logger/keep-line';
export { at, lazy } from './logger/marker';
export type { Decorator, Fields, Logger, LogMethods, MethodName } from './model/logger';

export { createHub } from './hub/create-hub';
export { configure, createLogger, hub } from './hub/default-hub';
export type { Hub, Levels } from './hub/hub';
export type { HubOptions } from './hub/options';
export type { Sink, SinkOptions } from './model/sink';

export { LEVELS, type Level, type Threshold } from './model/level';
export type { OverrideOptions } from './levels/overrides';

export type { Entry } from './model/entry';
export type { History, HistoryOptions } from './history/history';
export { watchHistory, type HistoryView } from './hub/watch-history';

export type { ConsoleOptions, Formatter } from './output/output';
export type { RedactOptions } from './redaction/redactor';
export type { Serializer } from './values/serializers';
export type { Limits } from './values/limits';

export { contextColor } from './formats/context-color';
export { describeValue, formatValue, type ValueDescription } from './formats/describe-value';
export { formatMessage, formatParts, type MessagePart } from './formats/format-message';
export { fromJsonLine } from './formats/from-json-line';
export { toJsonLine } from './formats/json-line';
export { readJsonLines } from './formats/read-json-lines';
export type { ReadLine } from './formats/log-line';
export { createStyle, style, type Style, type StyleName } from './formats/style';
export { toTextLine, type TextLineOptions } from './formats/text-line';

export { outsideZone } from './base/outside-zone';
export type { Site } from './model/site';
export { parseStack } from './sites/stack';

export { compileQuery, type Query } from './query/compile-query';
export { QueryError } from './query/query-error';

export { claimError } from './capture/errors/error-once';
export { logRequest, type ExpectedStatus, type FinishedRequest } from './capture/network/log-request';
export { captureConsole, type CaptureConsoleOptions } from './capture/console/capture-console';
export { captureErrors } from './capture/errors/capture-errors';
export { captureNetwork, type CaptureNetworkOptions } from './capture/network/capture-network';
export { captureSteps } from './capture/steps/capture-steps';
export {
  forwardLogs,
  receiveLogs,
  type ForwardOptions,
  type LogPort,
  type ReceiveOptions,
} from './capture/workers/forward';
export { mute, type MuteOptions } from './capture/mute';
export { handleQuietFetch, quietFetch } from './capture/network/quiet-fetch';
export type { CaptureOptions } from './capture/shared-capture';

export type { ShippingSink, ShippingStats } from './shipping/shipping-sink';
export { flightRecorder, type FlightRecorderOptions } from './shipping/flight-recorder';
export { httpSink, type HttpOptions, type ShippedEntry } from './shipping/http-sink';
export type { EncodedBody } from './shipping/protocol';
export { throttle, type ThrottleOptions } from './shipping/throttle';
export type { TraceIds } from './shipping/otlp-record';
export { otlpSink, type OtlpOptions } from './shipping/otlp-sink';
export type { ShippingOptions } from './shipping/shipping-options';

export { groupLabels } from './logger/group-labels';
export { label } from './model/label';
