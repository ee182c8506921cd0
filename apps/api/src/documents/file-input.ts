import { InputType } from '@nestjs/graphql';
import { IsBase64 } from 'class-validator';
import type { SourceFile } from '#schema';
import { invalid } from '../graphql/errors.js';
import { Name, OPTIONAL, Typed } from '../graphql/fields.js';

@InputType({ description: 'A file. Give `content` or `base64`.' })
export class FileInput {
  @Name('What faults call it.') name!: string;
  @Typed(() => String, 'Its text.', OPTIONAL) content?: string | null;
  @Typed(() => String, 'Its bytes, if their encoding is for the server to work out.', OPTIONAL, IsBase64()) base64?:
    string | null;
  @Name('The encoding of those bytes, such as `shift_jis`, if it cannot be told from them.', OPTIONAL) encoding?:
    string | null;
}

export function sourceOf({ name, content, base64, encoding }: FileInput): SourceFile {
  if ((content == null) === (base64 == null)) throw invalid(`The file "${name}" needs either content or base64.`);
  return { name, content: content ?? Buffer.from(base64 ?? '', 'base64'), encoding: encoding ?? undefined };
}
