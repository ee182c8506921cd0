import type { Schema } from '../api/graphql.js';

/** The bytes go as they are, so that the server can tell their encoding. */
export function fileInput(file: File, encoding?: string | null): Promise<Schema<'FileInput'>> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).replace(/^.*,/, ''), encoding });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}
