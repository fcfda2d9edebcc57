import fc from 'fast-check';
import { expect, test } from 'vitest';
import { noAnswers, Writer } from '../../../src/commands/compose/answers';
import { readBurst } from '../../../src/commands/compose/keyboard';
import { answersFrom } from '../../../src/commands/compose/read-answers';
import { resolveConfig } from '../../../src/core/policy/merge';
import { compilePolicy } from '../../../src/core/policy/policy';
import { holds, wellFormed } from '../../helpers/generators';

const writerFor = (config) => new Writer(compilePolicy(resolveConfig([config])), {});
const words = (text) => text.replaceAll('BREAKING-', 'BREAKING ').split(/\s+/).sort();

test('a message read into answers is written back whole, and a changed body loses none of its words', () => {
  const grammars = ['strict', 'spec', 'reference', 'lenient'];
  const writers = new Map(grammars.map((grammar) => [grammar, writerFor({ grammar })]));
  holds(fc.tuple(wellFormed, fc.constantFrom(...grammars)), ([text, grammar]) => {
    const writer = writers.get(grammar);
    const answers = answersFrom(text, writer.policy.grammar);
    const tidy = (message) =>
      message
        .replace(/^(.*?:) +(.*?) *\n\s*\n/, '$1 $2\n\n')
        .replace(/^(.*?:) +/, '$1 ')
        .trim();
    expect(tidy(writer.draftOf(answers))).toBe(tidy(text));
    const changed = writer.draftOf({ ...answers, body: `new\n\n${answers.body}` });
    expect(words(changed)).toEqual(words(`new ${text.trim()}\n`));
  });
});

test.each([
  [{ preset: 'conventional' }, 'feat!: x\n\nBREAKING CHANGE: all\n\nRefs: #1\n'],
  [{ preset: 'default' }, 'feat!: x\n\nBREAKING CHANGE: all\nRefs: #1\n'],
  [{ footers: { 'BREAKING CHANGE': { forbidden: true } } }, 'feat!: x\n\nall\n\nRefs: #1\n'],
])('under %j, the words on what breaks are kept', (config, text) => {
  const answers = { ...noAnswers(), type: 'feat', description: 'x', breaking: 'all', footers: { Refs: '#1' } };
  expect(writerFor(config).write(answers)).toMatchObject({ status: 'valid', cleaned: { text } });
});

test.each([
  ['fix(ui):\n', { type: 'fix', scope: 'ui', description: '' }],
  ['Update the guide\nand more\n', { type: '', description: 'Update the guide', body: 'and more' }],
])('the unfinished %j is read', (text, answers) => {
  expect(answersFrom(text, writerFor({}).policy.grammar)).toMatchObject(answers);
});

test.each([
  ['one\r\r', [{ keys: 'one\r\r' }]],
  ['one\r\ntwo\x04', [{ pasted: 'one\ntwo' }, { keys: '\x04' }]],
  ['\x1b[200~one\r\x1b[201~\r', [{ pasted: 'one\n' }, { keys: '\r' }]],
  ['\x1b\rtwo', [{ keys: '\x1b\r' }, { keys: 'two' }]],
])('the burst %j is sorted into keys and pastes', (burst, inputs) => {
  expect(readBurst(burst)).toEqual(inputs);
});
