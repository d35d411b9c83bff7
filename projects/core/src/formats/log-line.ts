// A line of a file, before and after it is read.
import type { Entry } from '../model/entry';
import type { ContainerLine } from './container-line';
import type { Note } from './report-format';
import type { TextRecord } from './split-records';

export interface WholeRecord extends TextRecord {
  /** Set if a container had wrapped the text. */
  readonly wrapping?: ContainerLine;
}

/**
 * One result of `readJsonLines`. `line` counts from 1. It has either the `entry`, or the `problem` that makes the line
 * unreadable.
 */
export type ReadLine =
  | { readonly line: number; readonly entry: Entry; readonly problem?: undefined }
  | { readonly line: number; readonly problem: string; readonly entry?: undefined };

export type LogLine = ReadLine | { readonly line: number; readonly note: Note };
