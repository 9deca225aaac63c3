package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dualhedge.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures come from NumPy and SciPy, through generate.py beside them. */
class BinaryMatrixTest {
  private static final Path FIXTURES = Path.of("src/test/resources/matrices").toAbsolutePath();
  private static final String REAL = "1.5 -0.25; 0 3; -2 0.125";
  private static final int MAT_HEADER = 128;

  @TempDir Path folder;

  private String read(Path file, String variable) throws IOException {
    String b = "B: {file: '%s', variable: %s}".formatted(file, variable);
    return Texts.b(Texts.beside(folder, "", "x0: [1, 2, 3]", b).interpret(Texts.KINDS));
  }

  private void assertRefused(Path file, String variable, String cause) {
    assertThatThrownBy(() -> read(file, variable))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 2: B", file.getFileName().toString(), cause);
  }

  private Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private static byte[] latin(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({
    "real single, " + REAL,
    "i1 i2 i4 i8, 1 -2; 0 3; -128 127",
    "u1 u2 u4 u8, 1 2; 0 3; 200 255",
    "logical, 1 0; 0 1; 0 1"
  })
  void everyTypeOfNumberIsRead(String variables, String expected) throws IOException {
    for (String variable : variables.split(" ")) {
      assertThat(read(FIXTURES.resolve("plant.mat"), variable)).isEqualTo(expected);
      assertThat(read(FIXTURES.resolve("plant.npz"), variable)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "by-column.npy, null, " + REAL,
    "one.npz, null, " + REAL,
    "plant.npz, half, " + REAL,
    "plant.npz, big, " + REAL,
    "plant.npz, bigInt, 1 -2; 0 3; -128 127",
    "plant.npz, list, 1.5; 0; -2",
    "plant.mat, sparse, " + REAL,
    "plant.mat, sparseLogical, 1 0; 0 1; 0 1",
    "plant.mat, sparseZero, 0 0; 0 0; 0 0",
    "uncompressed.mat, real, " + REAL,
    "uncompressed.mat, sparse, " + REAL
  })
  void everyLayoutIsRead(String file, String variable, String expected) throws IOException {
    assertThat(read(FIXTURES.resolve(file), variable)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plant.mat", "plant.npz"})
  void unsignedIntegersKeepTheirHighestBit(String file) throws IOException {
    String x0 = "x0: {file: '%s', variable: largest}".formatted(FIXTURES.resolve(file));
    assertThat(Texts.build(Texts.beside(folder, "", x0)).initialState())
        .containsExactly(0x1p63, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "complex, complex numbers",
    "cube, 3 dimensions",
    "wide, 1 to 500 columns",
    "empty, 1 to 500 rows",
    "nan, 'row 1, column 2: expected a finite number'",
    "text, found text",
    "Real, no such variable",
    "null, 'the file has real, single'"
  })
  void whatIsNoRealMatrixIsRefused(String variable, String cause) {
    assertRefused(FIXTURES.resolve("plant.mat"), variable, cause);
    assertRefused(FIXTURES.resolve("plant.npz"), variable, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "objects.npy, null, object array",
    "by-column.npy, B, no named variables",
    "plant.npz, record, structured array",
    "plant.mat, cell, cell array",
    "plant.mat, struct, a struct",
    "plant.mat, sparseHuge, 1 to 500 rows",
    "version-4.mat, real, version 4"
  })
  void eachFormatHasItsOwnRefusals(String file, String variable, String cause) {
    assertRefused(FIXTURES.resolve(file), variable, cause);
  }

  @Test
  void otherBinaryFormatsAreNamed() throws IOException {
    assertRefused(file("a.mat", latin("MATLAB 7.3 MAT-file, Platform")), "B", "'-v7'");
    assertRefused(file("a.mat", latin("MATLAB 7.0 MAT-file, Platform")), "B", "'-v7'");
    assertRefused(file("a.h5", latin("\211HDF\r\n")), "B", "HDF5");
    assertRefused(file("a.npy", latin("\200\4\225")), "null", "pickle");
  }

  @Test
  void aDeclaredSizeIsCheckedBeforeAnyMemoryIsTaken() throws IOException {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (4000000000, 9)}";
    String npy = NpyArray.SIGNATURE + "\1\0" + (char) header.length() + "\0" + header;
    assertRefused(file("a.npy", latin(npy)), "null", "found 4000000000");
  }

  @Test
  void theLimitOfSizeHoldsAfterDecompression() throws IOException {
    Path npz = folder.resolve("a.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(npz))) {
      zip.putNextEntry(new ZipEntry("B.npy"));
      writePastTheLimit(zip);
    }
    assertRefused(npz, "B", "64 MB after decompression");

    byte[] plain = Files.readAllBytes(FIXTURES.resolve("uncompressed.mat"));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(plain, MAT_HEADER, plain.length - MAT_HEADER);
      writePastTheLimit(out);
    }
    ByteBuffer mat = ByteBuffer.allocate(MAT_HEADER + 8 + packed.size());
    mat.order(ByteOrder.LITTLE_ENDIAN).put(plain, 0, MAT_HEADER);
    mat.putInt(15).putInt(packed.size()).put(packed.toByteArray());
    assertRefused(file("a.mat", mat.array()), "x", "64 MB after decompression");
  }

  private static void writePastTheLimit(OutputStream out) throws IOException {
    byte[] megabyte = new byte[1 << 20];
    for (int i = 0; i <= 64; i++) {
      out.write(megabyte);
    }
  }

  /** Big-endian, and with an object such as a control system before the matrix. */
  @Test
  void objectsBesideAMatrixAreLeftUnopened() throws IOException {
    ByteBuffer mat = ByteBuffer.allocate(MAT_HEADER + 48 + 56).put(latin("MATLAB 5.0 MAT-file"));
    mat.position(MAT_HEADER - 4).put(latin("\1\0MI"));
    IntStream.of(14, 40, 6, 8, 17, 0, 0x30001).forEach(mat::putInt);
    mat.put(latin("sys\0" + "not to be parsed"));
    IntStream.of(14, 48, 6, 8, 6, 0, 5, 8, 3, 1, 0x10001).forEach(mat::putInt);
    mat.put(latin("B\0\0\0")).putInt(0x30002).put(latin("\7\10\11\0"));
    Path file = file("a.mat", mat.array());
    assertThat(read(file, "B")).isEqualTo("7; 8; 9");
    assertRefused(file, "sys", "an object");
  }

  /** MATLAB tags the values as doubles, but writes one byte for each. */
  @Test
  void aSparseLogicalMatrixIsReadAsMatlabWritesIt() throws IOException {
    ByteBuffer mat = ByteBuffer.allocate(MAT_HEADER + 112).put(latin("MATLAB 5.0 MAT-file"));
    mat.position(MAT_HEADER - 4).put(latin("\1\0MI"));
    IntStream.of(14, 104, 6, 8, 0x1205, 3, 5, 8, 3, 2, 0x10001, 'B' << 24).forEach(mat::putInt);
    IntStream.of(5, 12, 0, 2, 1, 0, 5, 12, 0, 2, 3, 0, 9, 3, 0x1010100).forEach(mat::putInt);
    assertThat(read(file("a.mat", mat.array()), "B")).isEqualTo("1 0; 0 1; 1 0");
  }

  @ParameterizedTest
  @CsvSource({
    "octave.mat, wiring",
    "by-column.npy, null",
    "one.npz, null",
    "plant.mat, real",
    "uncompressed.mat, sparse"
  })
  void anyDamageGivesAMatrixOrARefusal(String name, String variable) throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURES.resolve(name));
    assertThatThrownBy(() -> read(file(name, Arrays.copyOf(whole, whole.length - 5)), variable))
        .isInstanceOf(InvalidInputException.class);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try {
        assertThat(read(file(name, bytes), variable).split(";")).hasSize(3);
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).contains("line 2: B").doesNotContain("Exception", "memory");
      }
    }
  }
}
