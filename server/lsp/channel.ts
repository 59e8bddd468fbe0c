/**
 * Every message to and from the editor passes here, and is held to the order of a session
 * (LSP 3.17, "Lifecycle Messages"). No handler needs to know whether it may run or speak.
 */
import {
  createConnection,
  ErrorCodes,
  Message,
  MessageType,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  type Connection,
  type InitializeParams,
  type LogMessageParams,
  type NotificationMessage,
  type RequestMessage,
  type ResponseMessage,
} from 'vscode-languageserver/node.js';
import { abilitiesOf } from './abilities.js';
import { faultInParams } from './params.js';
import { isRecord } from './value-checks.js';

/** Once the input ends, the messages that came before the end have this long to be answered. */
const LAST_ANSWERS_MS = 1000;
const EXIT_STATUS = { afterShutdown: 0, withoutShutdown: 1 };
const OWN_METHODS = 'srtopo/';

type Dispatch = (message: Message) => void;

/** On standard input and output. The library ends the process on `exit`, or if the editor dies. */
export function connect(): Connection {
  const reader = new Input(process.stdin);
  const channel = new Channel(process.stdout);
  reader.onError(error => {
    if (!(error instanceof SyntaxError)) return;
    channel.refuse(null, new ResponseError(ErrorCodes.ParseError, 'The message is not JSON.'));
  });
  process.exitCode = EXIT_STATUS.withoutShutdown;
  process.stdin.on('close', () => {
    setTimeout(() => process.exit(), LAST_ANSWERS_MS).unref();
  });
  return createConnection(reader, channel, { messageStrategy: channel });
}

/**
 * Once told that its input has closed, the library throws at every message that is sent. Work that
 * is still under way then would end in a stack trace, so it is not told.
 */
class Input extends StreamMessageReader {
  protected override fireClose(): void {
    // `connect` ends the process.
  }
}

class Channel extends StreamMessageWriter {
  private stage: 'new' | 'running' | 'shut-down' = 'new';
  private ownNotifications: readonly string[] = [];
  private written = Promise.resolve();

  /** Outside a running session, only answers go out. If a write fails, the editor is gone. */
  override write(message: Message): Promise<void> {
    if (!Message.isResponse(message) && !this.maySend(message)) return Promise.resolve();
    this.written = super.write(message).catch(() => process.exit());
    return this.written;
  }

  handleMessage(message: Message, dispatch: Dispatch): void {
    if (Message.isRequest(message)) this.receiveRequest(message, dispatch);
    else if (Message.isNotification(message)) this.receiveNotification(message, dispatch);
    else this.receiveOther(message, dispatch);
  }

  refuse(id: ResponseMessage['id'], error: ResponseError): void {
    const response: ResponseMessage = { jsonrpc: '2.0', id, error: error.toJson() };
    void this.write(response);
  }

  private maySend(message: Message): boolean {
    if (this.stage !== 'running') return false;
    if (!Message.isNotification(message) || !message.method.startsWith(OWN_METHODS)) return true;
    return this.ownNotifications.includes(message.method);
  }

  private receiveRequest(request: RequestMessage, dispatch: Dispatch): void {
    const error = this.outOfTurn(request.method) ?? invalidParams(request);
    if (error) {
      this.refuse(request.id, error);
      return;
    }
    if (request.method === 'initialize') {
      const { capabilities } = request.params as InitializeParams;
      this.ownNotifications = abilitiesOf(capabilities).notifications;
      this.stage = 'running';
    }
    if (request.method === 'shutdown') {
      process.exitCode = EXIT_STATUS.afterShutdown;
      this.stage = 'shut-down';
    }
    dispatch(request);
  }

  private outOfTurn(method: string): ResponseError | undefined {
    if (this.stage === 'shut-down') {
      return new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
    }
    if (this.stage === 'running' && method === 'initialize') {
      return new ResponseError(ErrorCodes.InvalidRequest, 'The server is already initialized.');
    }
    if (this.stage === 'new' && method !== 'initialize') {
      return new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.');
    }
    return undefined;
  }

  private receiveNotification(notification: NotificationMessage, dispatch: Dispatch): void {
    if (notification.method === 'exit') {
      void this.written.then(() => {
        dispatch(notification);
      });
      return;
    }
    if (this.stage !== 'running') return;
    const error = invalidParams(notification);
    if (error) this.log(`${error.message} It is ignored.`);
    else dispatch(notification);
  }

  /** What has an id and no method answers a request of ours, however poorly. */
  private receiveOther(message: Message, dispatch: Dispatch): void {
    const { id, method }: Record<string, unknown> = isRecord(message) ? message : {};
    if (id !== undefined && method === undefined) {
      dispatch(message);
      return;
    }
    const hasId = typeof id === 'string' || typeof id === 'number';
    const complaint = 'The message is no request, notification or response.';
    this.refuse(hasId ? id : null, new ResponseError(ErrorCodes.InvalidRequest, complaint));
  }

  private log(message: string): void {
    const params: LogMessageParams = { type: MessageType.Error, message };
    const notification: NotificationMessage = {
      jsonrpc: '2.0',
      method: 'window/logMessage',
      params,
    };
    void this.write(notification);
  }
}

function invalidParams({ method, params }: NotificationMessage): ResponseError | undefined {
  const fault = faultInParams(method, params);
  if (fault === undefined) return undefined;
  return new ResponseError(ErrorCodes.InvalidParams, `In ${method}, ${fault}.`);
}
