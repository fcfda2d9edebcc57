import { afterAll } from 'vitest';
import { stopRunners } from './runner';

afterAll(stopRunners);
