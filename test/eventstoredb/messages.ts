import shared from '@eventstore/db-client/generated/shared_pb.js';
import streams, { type AppendReq } from '@eventstore/db-client/generated/streams_pb.js';
import type { Entry, Expected, Proposed } from './transaction-log.js';

const { AppendResp, ReadResp } = streams;

export const nameOf = (options) => Buffer.from(options.getStreamIdentifier().getStreamName_asU8()).toString();

const identifier = (stream: string) => new shared.StreamIdentifier().setStreamName(Buffer.from(stream));

export function expectedOf(options: AppendReq.Options): Expected {
  if (options.hasAny()) return 'any';
  if (options.hasStreamExists()) return 'exists';
  return options.hasNoStream() ? -1 : Number(options.getRevision());
}

export function proposedOf(message: AppendReq.ProposedMessage): Proposed {
  return {
    id: message.getId().getString(),
    type: message.getMetadataMap().get('type'),
    contentType: message.getMetadataMap().get('content-type'),
    data: message.getData_asU8(),
    metadata: message.getCustomMetadata_asU8(),
  };
}

export function appended({ revision, position }: Entry) {
  const at = new AppendResp.Position().setCommitPosition(String(position)).setPreparePosition(String(position));
  return new AppendResp().setSuccess(new AppendResp.Success().setCurrentRevision(String(revision)).setPosition(at));
}

export function wrongExpectedVersion(current: Entry | undefined) {
  const details = new AppendResp.WrongExpectedVersion();
  if (current) details.setCurrentRevision(String(current.revision));
  else details.setCurrentNoStream(new shared.Empty());
  return new AppendResp().setWrongExpectedVersion(details);
}

export function event(entry: Entry) {
  const recorded = new ReadResp.ReadEvent.RecordedEvent()
    .setId(new shared.UUID().setString(entry.id))
    .setStreamIdentifier(identifier(entry.stream))
    .setStreamRevision(String(entry.revision))
    .setCommitPosition(String(entry.position))
    .setPreparePosition(String(entry.position))
    .setCustomMetadata(entry.metadata)
    .setData(entry.data);
  recorded.getMetadataMap().set('type', entry.type).set('content-type', entry.contentType).set('created', '0');
  return new ReadResp().setEvent(new ReadResp.ReadEvent().setEvent(recorded).setCommitPosition(String(entry.position)));
}

export const streamNotFound = (stream: string) =>
  new ReadResp().setStreamNotFound(new ReadResp.StreamNotFound().setStreamIdentifier(identifier(stream)));

export const confirmation = () =>
  new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation().setSubscriptionId(crypto.randomUUID()));

export const caughtUp = () => new ReadResp().setCaughtUp(new ReadResp.CaughtUp());

export const checkpoint = ({ position }: Entry) =>
  new ReadResp().setCheckpoint(
    new ReadResp.Checkpoint().setCommitPosition(String(position)).setPreparePosition(String(position)),
  );
