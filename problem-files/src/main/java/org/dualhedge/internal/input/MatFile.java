package org.dualhedge.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.InflaterInputStream;

/**
 * The variables of a MATLAB file of version 5 to 7. Their names, classes and sizes are read here,
 * so that {@link MatArray} and its library see nothing but one real matrix within the limits, and
 * never the objects that may lie beside it.
 */
final class MatFile {
  private static final int HEADER = 128;
  private static final int SUBSYSTEM_OFFSET = 116;
  private static final int TAG = 8;
  private static final int COMPRESSED = 15;
  private static final int OPAQUE = 17;
  private static final int COMPLEX = 0x800;
  private static final int LOGICAL = 0x200;

  /** More than the flags, sizes and name at the start of a variable take. */
  private static final int PREVIEW = 4096;

  /** A variable: where it lies in the file, and what it declares. */
  private record Element(int start, int end, int flags, ByteBuffer sizes, String name) {}

  private final byte[] bytes;
  private final ByteBuffer file;

  private MatFile(byte[] bytes) {
    this.bytes = bytes;
    this.file =
        ByteBuffer.wrap(bytes)
            .order(bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  static Variables variables(byte[] bytes, String label) {
    Variables variables = new Variables();
    try {
      MatFile mat = new MatFile(bytes);
      for (int at = HEADER; at < bytes.length; ) {
        Element element = mat.elementAt(at);
        if (!element.name().isEmpty()) { // The contents of objects are kept without a name.
          variables.add(element.name(), options -> mat.read(element, options));
        }
        at = element.end();
      }
    } catch (IOException | IndexOutOfBoundsException | BufferUnderflowException e) {
      throw FileBytes.damaged(label, ".mat");
    }
    return variables;
  }

  private Element elementAt(int start) throws IOException {
    int length = file.getInt(start + 4);
    if (length <= 0 || length > bytes.length - start - TAG) {
      throw new IOException("a variable ends beyond the file");
    }
    int end = start + TAG + length;
    try (InputStream in = open(start, end)) {
      ByteBuffer preview = ByteBuffer.wrap(in.readNBytes(PREVIEW)).order(file.order());
      preview.getLong();
      int flags = part(preview).getInt();
      ByteBuffer sizes = (flags & 0xff) == OPAQUE ? ByteBuffer.allocate(0) : part(preview);
      String name = StandardCharsets.UTF_8.decode(part(preview)).toString();
      ByteBuffer kept = ByteBuffer.allocate(sizes.remaining()).order(file.order()).put(sizes);
      return new Element(start, end, flags, kept, name);
    }
  }

  /** The next tagged part. One of at most four bytes may share eight bytes with its tag. */
  private static ByteBuffer part(ByteBuffer in) {
    int small = in.getInt() >>> 16;
    int length = small == 0 ? in.getInt() : small;
    ByteBuffer part = in.slice(in.position(), length).order(in.order());
    int padded = (in.position() + length + TAG - 1) / TAG * TAG;
    in.position(Math.min(padded, in.limit()));
    return part;
  }

  private InputStream open(int start, int end) {
    return file.getInt(start) == COMPRESSED
        ? new InflaterInputStream(new ByteArrayInputStream(bytes, start + TAG, end - start - TAG))
        : new ByteArrayInputStream(bytes, start, end - start);
  }

  private Table read(Element element, TableOptions options) {
    String place = Variables.place(element.name());
    requireRealMatrix(place, element, options);
    byte[] variable;
    try (InputStream in = open(element.start(), element.end())) {
      variable = FileBytes.unpack(in, place);
      Optional<Table> truths =
          (element.flags() & LOGICAL) == 0 ? Optional.empty() : sparseLogical(place, variable);
      if (truths.isPresent()) {
        return truths.get();
      }
    } catch (IOException | IndexOutOfBoundsException | BufferUnderflowException e) {
      throw FileBytes.damaged(place, ".mat");
    }
    byte[] alone = new byte[HEADER + variable.length];
    System.arraycopy(bytes, 0, alone, 0, HEADER);
    Arrays.fill(alone, SUBSYSTEM_OFFSET, SUBSYSTEM_OFFSET + Long.BYTES, (byte) 0);
    System.arraycopy(variable, 0, alone, HEADER, variable.length);
    return MatArray.read(place, alone);
  }

  /**
   * The logical matrix, if it is sparse. The library would trust its tags, but MATLAB calls the
   * values doubles and writes a byte for each, and Octave gives the matrix a dense class.
   */
  private Optional<Table> sparseLogical(String place, byte[] variable) {
    ByteBuffer in = ByteBuffer.wrap(variable).order(file.order());
    in.getLong();
    part(in); // The flags.
    IntBuffer sizes = part(in).asIntBuffer();
    part(in); // The name.
    IntBuffer rows = part(in).asIntBuffer();
    if (!in.hasRemaining()) {
      return Optional.empty();
    }
    IntBuffer starts = part(in).asIntBuffer();
    ByteBuffer values = part(in);
    boolean byteEach = values.remaining() == starts.get(sizes.get(1));
    double[][] matrix = new double[sizes.get(0)][sizes.get(1)];
    for (int j = 0; j < sizes.get(1); j++) {
      for (int k = starts.get(j); k < starts.get(j + 1); k++) {
        matrix[rows.get(k)][j] = byteEach && values.get(k) == 0 ? 0 : 1;
      }
    }
    return Optional.of(
        Table.ofAnySize(place, sizes.get(0), sizes.get(1), (i, j) -> matrix[i][j], "MATLAB array"));
  }

  private static void requireRealMatrix(String place, Element element, TableOptions options) {
    String found =
        switch (element.flags() & 0xff) {
          case 1 -> "a cell array";
          case 2 -> "a struct; save its fields with save('name.mat', '-struct', 's')";
          case 4 -> "text";
          case 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 ->
              (element.flags() & COMPLEX) == 0 ? null : "complex numbers";
          default -> "an object; save its matrices as variables of their own";
        };
    if (found != null) {
      throw Variables.notReal(place, found);
    }
    ByteBuffer sizes = element.sizes();
    if (sizes.capacity() != 2 * Integer.BYTES) {
      throw Variables.notReal(
          place, "an array of " + sizes.capacity() / Integer.BYTES + " dimensions");
    }
    options.requireShape(place, sizes.getInt(0), sizes.getInt(Integer.BYTES));
  }
}
