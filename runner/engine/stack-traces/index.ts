export { mapFrames, type FrameTarget, type MappedFrame } from './map-frames';
export { parseStackTraces, withoutStackTraces, type StackTrace, type Thrown } from './parse';
export type { Frame } from './frame-lines';
