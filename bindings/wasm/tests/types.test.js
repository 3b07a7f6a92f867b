import assert from 'node:assert/strict';
import {test} from 'node:test';

import ts from 'typescript';

import {withCall} from '../node_modules/octile/call.js';
import {optionTable} from '../node_modules/octile/options.js';
import {here} from './support.js';

const TYPES = {
  flag: ['false', 'true'],
  integer: ['number'],
  number: ['number'],
  count: ['number', 'string'],
  scale: ['number', 'string'],
  region: ['Region', 'string'],
  color: ['readonly [number, number, number]', 'string'],
  tables: ['ArrayLike<number>', 'readonly ArrayLike<number>[]'],
  script: ['string'],
  factors: ['string'],
  choice: [],
  choices: ['false', 'true', 'readonly MetadataKind[]'],
};

test("the package's type declarations agree with the table of options", async () => {
  const entry = here('../node_modules/octile/index.d.ts');
  const options = {strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es5.d.ts'], types: []};
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const table = await withCall(optionTable);

  for (const [operation, name] of Object.entries({
    'encode': 'EncodeOptions',
    'decode': 'DecodeOptions',
    'optimize': 'OptimizeOptions',
    'edit': 'EditOptions',
    'compare': 'CompareOptions',
    'read-coefficients': 'ReadCoefficientsOptions',
  })) {
    const fields = checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name)).getProperties();
    const declared = fields.map((field) => {
      const type = checker.getNonNullableType(checker.getTypeOfSymbol(field));
      return [field.name, (type.types ?? [type]).map((each) => checker.typeToString(each)).sort()];
    });
    const expected = [...table]
      .filter(([, option]) => option.operations.includes(operation))
      .map(([key, {type, choices}]) => {
        const literals = choices.map((choice) => (['rotate', 'precision'].includes(key) ? choice : `"${choice}"`));
        return [key, [...TYPES[type], ...literals].sort()];
      });
    assert.deepEqual(Object.fromEntries(declared), Object.fromEntries(expected), name);
  }
});
