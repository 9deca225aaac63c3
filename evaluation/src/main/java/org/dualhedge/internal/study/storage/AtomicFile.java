package org.dualhedge.internal.study.storage;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** A text file that is replaced all at once, or not at all. */
public final class AtomicFile implements Closeable {
  static final String DRAFT_SUFFIX = ".part";

  private final Path file;
  private final Path draft;
  private final FileOutputStream stream;
  private final Writer writer;

  /** Produces a file's text. */
  @FunctionalInterface
  public interface Content {
    /** Writes it. */
    void writeTo(Writer out) throws IOException;
  }

  /** Starts a draft beside the file. */
  public AtomicFile(Path file) throws IOException {
    this.file = file;
    draft = file.resolveSibling(file.getFileName() + DRAFT_SUFFIX);
    stream = new FileOutputStream(draft.toFile());
    writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
  }

  /** Replaces a file. Any exception's message names it. */
  public static void write(Path file, Content content) throws IOException {
    try (AtomicFile atomic = new AtomicFile(file)) {
      content.writeTo(atomic.writer);
      atomic.commit();
    } catch (IOException e) {
      throw new IOException(cannotWrite(file, e), e);
    } catch (UncheckedIOException e) {
      throw new IOException(cannotWrite(file, e.getCause()), e);
    }
  }

  /** Says that a file cannot be written, and why. */
  public static String cannotWrite(Path file, @Nullable IOException cause) {
    String reason = cause == null ? null : cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      reason = "no such folder";
    } else if (cause instanceof FileSystemException refusal) {
      reason = refusal.getReason();
    }
    return "cannot write " + file + (reason == null ? "" : ": " + reason);
  }

  /** Writes into the draft, in UTF-8. */
  public Writer writer() {
    return writer;
  }

  /** Puts the draft in the file's place. */
  public void commit() throws IOException {
    writer.flush();
    stream.getFD().sync();
    stream.close();
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Discards the draft, unless it was committed. */
  @Override
  public void close() throws IOException {
    stream.close();
    Files.deleteIfExists(draft);
  }
}
