import { setFlagsFromString } from 'node:v8';

export function favourSmallHeap(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
}
