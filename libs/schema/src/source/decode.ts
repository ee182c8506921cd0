import { FaultError, quote } from '../fault.js';

export interface SourceFile {
  name: string;
  content: string | Uint8Array;
  /** For bytes that are in none of the encodings that can be told from a file: a label such as `shift_jis`. */
  encoding?: string;
}

export interface Decoded {
  /** Without a byte-order mark, and with every line ended by a line feed. */
  text: string;
  /** What had to be assumed. */
  note?: string;
}

/** Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which differs in just these. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** What accented Latin letters and typographic marks in UTF-8 look like when read as Windows-1252. */
const UTF8_AS_1252 = /Ã[\u0080-¿]|â€/;

/** Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and else Windows-1252. Throws a `FaultError`. */
export function decode(file: SourceFile): Decoded {
  const decoded = typeof file.content === 'string' ? { text: file.content } : decodeBytes(file, file.content);
  const text = decoded.text.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
  if (text.includes('\0'))
    refuse(file, 'There is a zero byte here, so this is not a text file.', text.split('\0', 1)[0]);
  return { ...decoded, text };
}

function decodeBytes(file: SourceFile, bytes: Uint8Array): Decoded {
  const known = markedEncoding(bytes) ?? file.encoding;
  const text = decodeAs(known ?? 'utf-8', bytes);
  if (text !== undefined) return { text };
  if (known) refuse(file, `This file cannot be read in the encoding ${quote(known)}.`);
  const guess = decodeAs('windows-1252', bytes) ?? '';
  const [before] = new TextDecoder().decode(bytes).split('\uFFFD', 1);
  if (UTF8_AS_1252.test(guess)) {
    refuse(
      file,
      'This is not UTF-8, though other parts of the file seem to be. Save it as UTF-8, or give --encoding.',
      before,
    );
  }
  const sample = /[\p{L}\d]{0,20}[^\0-\x7f][\p{L}\d]{0,20}/u.exec(guess)?.[0] ?? '';
  return {
    text: guess,
    note: `${file.name} is not UTF-8, and was read as Windows-1252. If ${quote(sample)} looks wrong, name its encoding (--encoding).`,
  };
}

/** From the byte-order mark, or else from the zero bytes that ASCII characters have in the wide encodings. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0 && b === 0 && (c === 0xfe || (c === 0 && d > 0))) return 'utf-32be';
  if (a > 0 && (b === 0xfe || b === 0) && c === 0 && d === 0) return 'utf-32le';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return 'utf-16be';
  return undefined;
}

function decodeAs(label: string, bytes: Uint8Array): string | undefined {
  try {
    if (label.startsWith('utf-32')) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) =>
        String.fromCodePoint(view.getUint32(4 * index, label.endsWith('le'))),
      ).join('');
    }
    const decoder = new TextDecoder(label, { fatal: true });
    const text = decoder.decode(bytes);
    return decoder.encoding === 'windows-1252'
      ? text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80])
      : text;
  } catch {
    return undefined;
  }
}

/** `before` is the text that leads up to the fault. */
function refuse(file: SourceFile, message: string, before = ''): never {
  const [line, column] = [before.split('\n').length, before.length - before.lastIndexOf('\n')];
  throw new FaultError([{ code: 'syntax', message, path: [], file: file.name, line, column }]);
}
