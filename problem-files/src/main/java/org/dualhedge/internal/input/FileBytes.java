package org.dualhedge.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.dualhedge.api.InvalidInputException;

/** Reads bytes within the limit of size. Every file of a problem is read through it. */
final class FileBytes {
  private static final int LIMIT_MB = 64;
  private static final int LIMIT = LIMIT_MB << 20;

  private FileBytes() {}

  /** Reads a file or a pipe, naming it by the label in refusals. */
  static byte[] read(Path path, String label) {
    try (InputStream in = open(path, label)) {
      long size = Files.size(path);
      if (size <= LIMIT) {
        byte[] bytes = size > 0 ? Files.readAllBytes(path) : in.readNBytes(LIMIT + 1);
        if (bytes.length <= LIMIT) {
          return bytes;
        }
      }
      throw new InvalidInputException(
          label, "too large; expected a file within the limit of " + LIMIT_MB + " MB");
    } catch (IOException e) {
      throw unreadable(label, e);
    }
  }

  /** Opens a file or a pipe of any size. */
  static InputStream open(Path path, String label) throws IOException {
    if (Files.isDirectory(path)) {
      throw new InvalidInputException(label, "expected a file, found a folder");
    }
    return Files.newInputStream(path);
  }

  static InvalidInputException unreadable(String label, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new InvalidInputException(
        label, cause instanceof NoSuchFileException ? "no such file" : "cannot be read: " + reason);
  }

  /** All that a decompressing stream gives, whatever size its file declares. */
  static byte[] unpack(InputStream in, String place) throws IOException {
    byte[] bytes = in.readNBytes(LIMIT + 1);
    if (bytes.length > LIMIT) {
      throw new InvalidInputException(
          place, "too large; expected at most " + LIMIT_MB + " MB after decompression");
    }
    return bytes;
  }

  /** Whether the bytes start with the signature, which has a character for each byte. */
  static boolean startWith(byte[] bytes, String signature) {
    return have(bytes, 0, signature.getBytes(StandardCharsets.ISO_8859_1));
  }

  static boolean have(byte[] bytes, int from, byte[] part) {
    int to = from + part.length;
    return to <= bytes.length && Arrays.equals(bytes, from, to, part, 0, part.length);
  }

  /** The refusal of a binary file that does not keep to its format. */
  static InvalidInputException damaged(String place, String format) {
    return new InvalidInputException(
        place,
        "expected a whole " + format + " file, found it damaged or cut short; save it again");
  }
}
