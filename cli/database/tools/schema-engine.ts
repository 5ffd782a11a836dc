import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import pg from 'pg';
import { errorMessage, Refusal } from '../../bootstrap/messages.js';

const CHAR_OID = 18;
const TEXT_OID = 25;
/** The catalog's types "char", name and name[], which the adapter rejects, and the text types that read the same. */
const READ_AS: Record<number, number> = { [CHAR_OID]: TEXT_OID, 19: TEXT_OID, 1003: 1009 };
const DIFFERENT = 2;

async function loadEngine(): Promise<void> {
  const folder = path.dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
  const bytes = await readFile(path.join(folder, 'schema_engine_bg.wasm'));
  const imports = { './schema_engine_bg.js': bindings as unknown as WebAssembly.ModuleImports };
  const { instance } = await WebAssembly.instantiate(bytes, imports);
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
}

/** Prisma's adapter, taught to read the system catalog. */
async function catalogAdapter(pool: pg.Pool): Promise<PrismaPg> {
  const factory = new PrismaPg(pool);
  const adapter = await factory.connect();
  const performIO: (query: unknown) => Promise<pg.QueryArrayResult> = adapter['performIO'].bind(adapter);
  const queryRaw = adapter.queryRaw.bind(adapter);
  const charColumns = new WeakMap<object, boolean[]>();

  adapter['performIO'] = async (query: unknown) => {
    const result = await performIO(query);
    const fields = result.fields ?? [];
    charColumns.set(
      result.rows,
      fields.map((field) => field.dataTypeID === CHAR_OID),
    );
    for (const field of fields) field.dataTypeID = READ_AS[field.dataTypeID] ?? field.dataTypeID;
    return result;
  };
  adapter.queryRaw = async (query) => {
    const result = await queryRaw(query);
    const isChar = charColumns.get(result.rows) ?? [];
    return {
      ...result,
      columnTypes: result.columnTypes.map((type, i) => (isChar[i] ? ColumnTypeEnum.Character : type)),
    };
  };
  factory.connect = async () => adapter;
  return factory;
}

let engineLoaded: Promise<void> | undefined;

/** The SQL that takes a database to a Prisma schema, or null if it is there. Uses the WebAssembly engine: no download. */
export async function diffToSchema(url: string, schema: string): Promise<string | null> {
  await (engineLoaded ??= loadEngine());
  const pool = new pg.Pool({ connectionString: url });
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(await catalogAdapter(pool));
    const engine = await bindings.SchemaEngine.new({ datamodels: [['schema.prisma', schema]] }, () => {}, adapter);
    const files = [{ path: 'schema.prisma', content: schema }];
    const { stdout, exitCode } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === DIFFERENT ? stdout : null;
  } catch (error) {
    throw new Refusal(`Prisma could not compare the schema with the migrations: ${errorMessage(error)}`);
  } finally {
    await pool.end();
  }
}
