package org.dualhedge.internal.study.storage;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.dualhedge.internal.simulation.Batch;
import org.jspecify.annotations.Nullable;

/**
 * A journal on disk. Each record is a big-endian length, that many bytes, and their CRC-32C. A
 * record that a kill or a full disk cut short fails the check, and is computed again with all that
 * follows it. A fault of the disk is reported, and leaves the sound records as they are.
 */
final class JournalFile implements Journal {
  private static final int FRAME_BYTES = 2 * Integer.BYTES;
  private static final int LONGEST_RECORD = 1 << 25;
  private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Path path;
  private final RandomAccessFile file;
  private final Consumer<String> onFault;
  private long soundLength;
  private boolean replayed;
  private boolean broken;
  private boolean unsynced;
  private long lastSync = System.nanoTime();

  @FunctionalInterface
  private interface Decoder<T> {
    T read(DataInputStream in) throws IOException;
  }

  @FunctionalInterface
  private interface Encoder {
    void write(DataOutput out) throws IOException;
  }

  JournalFile(Path path, Consumer<String> onFault) throws IOException {
    this.path = path;
    this.onFault = onFault;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  @Override
  public Optional<Preparation> preparation() {
    return read(Preparation::read);
  }

  @Override
  public Optional<Batch> replay() {
    return read(Batch::read);
  }

  @Override
  public void begin(Preparation preparation) {
    write(preparation::write);
  }

  @Override
  public void append(Batch batch) {
    write(batch::write);
  }

  private <T> Optional<T> read(Decoder<T> decoder) {
    try {
      byte[] record = replayed ? null : nextRecord();
      if (record != null) {
        soundLength += FRAME_BYTES + record.length;
        return Optional.of(decoder.read(new DataInputStream(new ByteArrayInputStream(record))));
      }
    } catch (IOException e) {
      broken = true;
      onFault.accept("cannot read " + path + ": " + e.getMessage());
    }
    replayed = true;
    return Optional.empty();
  }

  private byte @Nullable [] nextRecord() throws IOException {
    long room = file.length() - soundLength - FRAME_BYTES;
    int length = room > 0 ? file.readInt() : 0;
    if (length <= 0 || length > Math.min(room, LONGEST_RECORD)) {
      return null;
    }
    byte[] record = new byte[length];
    file.readFully(record);
    return file.readInt() == checksum(record) ? record : null;
  }

  private void write(Encoder encoder) {
    if (broken) {
      return;
    }
    try {
      ByteArrayDataOutput out = ByteStreams.newDataOutput();
      encoder.write(out);
      byte[] record = out.toByteArray();
      ByteBuffer framed = ByteBuffer.allocate(FRAME_BYTES + record.length);
      framed.putInt(record.length).put(record).putInt(checksum(record));
      if (file.length() > soundLength) {
        file.setLength(soundLength);
      }
      file.seek(soundLength);
      file.write(framed.array());
      soundLength += framed.capacity();
      unsynced = true;
      if (System.nanoTime() - lastSync > SYNC_NANOS) {
        file.getFD().sync();
        lastSync = System.nanoTime();
      }
    } catch (IOException e) {
      broken = true;
      onFault.accept(AtomicFile.cannotWrite(path, e));
    }
  }

  private static int checksum(byte[] record) {
    CRC32C crc = new CRC32C();
    crc.update(record);
    return (int) crc.getValue();
  }

  @Override
  public void close() {
    try (file) {
      if (unsynced) {
        file.getFD().sync();
      }
    } catch (IOException e) {
      onFault.accept(AtomicFile.cannotWrite(path, e));
    }
  }
}
