package org.dualhedge.internal.input;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.dualhedge.api.InvalidInputException;

/** A file's bytes, with the encoding that they show. */
final class TextFile {
  private static final int SNIFFED = 4096;
  private static final int START = 1 << 18;
  private static final byte END_OF_FILE_MARK = 0x1a;
  private static final List<String> MARKED_ENCODINGS =
      List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

  /** What text that is not Unicode is taken for. */
  private static final String CODE_PAGE = "windows-1252";

  private final byte[] bytes;
  private final int start;
  private final Charset charset;

  private TextFile(byte[] bytes, int start, Charset charset) {
    this.bytes = bytes;
    this.start = start;
    this.charset = charset;
  }

  /** The text in a file, which the label names in refusals. */
  static TextFile of(byte[] bytes, String label) {
    for (String name : MARKED_ENCODINGS) {
      Charset charset = Charset.forName(name);
      byte[] mark = "\ufeff".getBytes(charset);
      int start = 0;
      while (FileBytes.have(bytes, start, mark)) {
        start += mark.length;
      }
      if (start > 0) {
        return new TextFile(bytes, start, charset);
      }
    }
    if (FileBytes.startWith(bytes, "PK\3\4")) {
      throw new InvalidInputException(
          label, "expected text, found a zip archive or a workbook; save a sheet as CSV");
    }
    return new TextFile(bytes, 0, unmarkedEncoding(bytes));
  }

  /** The text, without any byte-order mark. */
  Reader open() {
    int end = bytes.length;
    boolean wide = charset.name().matches("UTF-(16|32).*");
    if (!wide && end > start && bytes[end - 1] == END_OF_FILE_MARK) {
      end--;
    }
    return new InputStreamReader(new ByteArrayInputStream(bytes, start, end - start), charset);
  }

  /** The first bytes of a text that may be too long to hold. They end with a whole character. */
  static TextFile startOf(InputStream in, String label) throws IOException {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    start.write(in.readNBytes(START));
    for (int next = in.read(); next >= 0; next = in.read()) {
      start.write(next);
      if (next < 0x80 || start.size() > 2 * START) {
        break;
      }
    }
    return of(start.toByteArray(), label);
  }

  /** The whole text, of which this is the {@linkplain #startOf start}. */
  Reader open(InputStream rest) {
    if (bytes.length <= START) {
      return open();
    }
    InputStream first = new ByteArrayInputStream(bytes, start, bytes.length - start);
    return new InputStreamReader(new SequenceInputStream(first, rest), charset);
  }

  /** The encoding, in words. */
  String encoding() {
    return charset.name() + (start > 0 ? " with a byte-order mark" : "");
  }

  /** A warning, if the bytes do not show which encoding they are in. */
  Optional<String> guess() {
    return charset.name().equals(CODE_PAGE)
        ? Optional.of(
            "not Unicode, so read as " + CODE_PAGE + "; save as UTF-8 if names look wrong")
        : Optional.empty();
  }

  /** Text that is mostly ASCII has a zero in every other byte when it is saved as UTF-16. */
  private static Charset unmarkedEncoding(byte[] bytes) {
    int sniffed = Math.min(bytes.length, SNIFFED);
    int[] zeros = new int[2];
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > sniffed / 8) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return isUtf8(bytes) ? StandardCharsets.UTF_8 : Charset.forName(CODE_PAGE);
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(SNIFFED);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
