// What plain JavaScript cannot read, through V8's inspector. A session in the same thread answers at once.
import { type Runtime, Session } from 'node:inspector';
import { fileURLToPath } from 'node:url';

const GROUP = 'worstcase';
const HANDOVER = 'worstcase.handover';

interface Properties {
  readonly internalProperties?: readonly Runtime.InternalPropertyDescriptor[];
  readonly privateProperties?: readonly Runtime.InternalPropertyDescriptor[];
}

const session = new Session();
/** Values pass through this object on their way to the inspector and back. */
const handover: { value?: unknown } = {};
let handoverId: string | undefined;
const scripts = new Map<string, string>();
const scriptsByFunction = new WeakMap<object, string | undefined>();

/**
 * An object's private fields and internal slots, by names such as `#count` and `[[Entries]]`.
 * Each call takes about as long as a hundred steps of a policy.
 */
export function hiddenPartsOf(object: object, wanted: RegExp): Map<string, unknown> {
  handoverId ??= connect();
  handover.value = object;
  try {
    const { objectId } = callOnHandover('function () { return this.value; }');
    const found = post<Properties>('Runtime.getProperties', { objectId, ownProperties: true });
    const parts = [...(found.internalProperties ?? []), ...(found.privateProperties ?? [])];
    return new Map(
      parts.flatMap(({ name, value }) => (value && wanted.test(name) ? [[name, localCopyOf(value)]] : [])),
    );
  } finally {
    handover.value = undefined;
    post('Runtime.releaseObjectGroup', { objectGroup: GROUP });
  }
}

/** The variables that a function can see, as they are now, from the innermost scope outward. Globals are left out. */
export function scopesOf(code: object): Record<string, unknown>[] {
  const scopes = hiddenPartsOf(code, /^\[\[Scopes/).get('[[Scopes]]') ?? [];
  const variables = Array.from(scopes as ArrayLike<{ object: Record<string, unknown> }>, ({ object }) => object);
  return variables.slice(0, -1);
}

/** The path of the script that a function was written in, or a name such as `node:fs`. Undefined for native code. */
export function scriptOf(code: object): string | undefined {
  if (!scriptsByFunction.has(code)) scriptsByFunction.set(code, findScript(code));
  return scriptsByFunction.get(code);
}

function findScript(code: object): string | undefined {
  const [location] = hiddenPartsOf(code, /^\[\[FunctionLocation/).values();
  if (location === undefined) return undefined;
  const { scriptId } = location as { scriptId: string };
  if (!scripts.has(scriptId)) {
    // The debugger announces every script as it starts.
    post('Debugger.enable');
    post('Debugger.disable');
  }
  const url = scripts.get(scriptId) ?? '';
  return url.startsWith('file:') ? fileURLToPath(url) : url;
}

function connect(): string | undefined {
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => scripts.set(params.scriptId, params.url));
  Reflect.set(globalThis, HANDOVER, handover);
  const { result } = post<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: `this['${HANDOVER}']` });
  Reflect.deleteProperty(globalThis, HANDOVER);
  return result.objectId;
}

function localCopyOf({ objectId, value, unserializableValue }: Runtime.RemoteObject): unknown {
  if (objectId === undefined) return unserializableValue ?? value;
  callOnHandover('function (value) { this.value = value; }', [{ objectId }]);
  return handover.value;
}

function callOnHandover(functionDeclaration: string, values?: Runtime.CallArgument[]): Runtime.RemoteObject {
  const call = { objectId: handoverId, functionDeclaration, arguments: values, objectGroup: GROUP };
  return post<Runtime.CallFunctionOnReturnType>('Runtime.callFunctionOn', call).result;
}

function post<Answer>(method: string, params?: object): Answer {
  let reply: { error: Error | null; answer?: object } | undefined;
  session.post(method, params, (error, answer) => {
    reply = { error, answer };
  });
  if (reply === undefined || reply.error) throw reply?.error ?? new Error(`the inspector did not answer ${method}`);
  return reply.answer as Answer;
}
