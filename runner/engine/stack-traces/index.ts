export { mapFrames, type MappedFrame } from './map-frames';
export { parseStackTraces, withoutStackTraces } from './parse';
