/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { RowContext } from './row-context';

/** Stands last in the content of an error's row, or a failed request's. */
export const CopyForIssue: (props: { row: RowContext }) => VNode | null = () => null;
