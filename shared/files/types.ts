import type { Sheet } from '../cells/cells';
import type { Finding } from '../findings/finding';
import type { Assessment } from '../groups/types';
import type { Compression } from './zip/compression';

/** Told what is being done and the share of it that is done, from 0 to 1. */
export type Progress = (stage: string, share: number) => void;

export interface OpenOptions {
  compression: Compression;
  /** Of a text file, as the user gave it. Left out, it is told from the bytes. */
  encoding?: unknown;
  progress?: Progress;
}

export type ConvertedFormat = 'xls' | 'xlsb' | 'ods';

/** A user's csv or workbook. */
export interface BandFile {
  extension: 'csv' | 'xlsx' | 'xlsm' | 'xltx' | 'xltm';
  contentType: string;
  /** The format that it came in, where it comes back as a new xlsx. */
  convertedFrom?: ConvertedFormat;
  sheets: Sheet[];
  /** On the file as a whole. */
  findings: Finding[];
  /** The same file, with result columns. */
  withResults: (assessment: Assessment, progress?: Progress) => Promise<Uint8Array>;
  /** The same bytes, each piece made when it is asked for, where the format allows that. */
  inPiecesWithResults?: (assessment: Assessment) => Promise<Iterable<Uint8Array>>;
}
