package org.dualhedge.internal.input;

import java.io.Reader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;

/**
 * An opened file of matrices. Its first bytes, and not its name, say what format it is in.
 *
 * @param label names it in notes and refusals
 */
record MatrixFile(String label, Function<TableOptions, Table> reader) {
  private static final String SAVE_AS_V7 = "; save it with save('name.mat', '-v7')";

  static MatrixFile open(Path path, String label) {
    byte[] bytes = FileBytes.read(path, label);
    if (FileBytes.startWith(bytes, NpyArray.SIGNATURE)) {
      return new MatrixFile(
          label,
          options -> {
            Variables.requireNone(options);
            options.requireNoneForSheets("a .npy file");
            return NpyArray.read("the array", bytes, options);
          });
    }
    if (FileBytes.startWith(bytes, "PK\3\4") || FileBytes.startWith(bytes, "PK\5\6")) {
      return ofVariables(label, "a .npz file", NpzFile.variables(path, label));
    }
    if (FileBytes.startWith(bytes, "MATLAB 5.0 MAT-file")) {
      return ofVariables(label, "a .mat file", MatFile.variables(bytes, label));
    }
    refuseOtherFormats(bytes, label);
    TextFile file = TextFile.of(bytes, label);
    MatrixFile text = ofText(label, file::open);
    return new MatrixFile(label, options -> text.reader.apply(options).from(file.encoding()));
  }

  static MatrixFile ofText(String label, Supplier<Reader> text) {
    try {
      return new MatrixFile(label, MatrixText.reader(label, TextLine.readAll(text.get())));
    } catch (InvalidInputException e) {
      throw within(label, e);
    }
  }

  private static MatrixFile ofVariables(String label, String form, Variables variables) {
    return new MatrixFile(
        label,
        options -> {
          options.requireNoneForSheets(form);
          return variables.read(options);
        });
  }

  private static void refuseOtherFormats(byte[] bytes, String label) {
    String found = null;
    if (Stream.of("MATLAB 7.3", "MATLAB 7.0 MAT-file", "\211HDF")
        .anyMatch(start -> FileBytes.startWith(bytes, start))) {
      found = "HDF5, which MATLAB's -v7.3 writes" + SAVE_AS_V7;
    } else if (FileBytes.startWith(bytes, "Octave-1-")) {
      found = "Octave's own binary format" + SAVE_AS_V7;
    } else if (FileBytes.startWith(bytes, "\37\213")) {
      found = "a gzip archive; unpack it first";
    } else if (bytes.length > 1 && bytes[0] == (byte) 0x80 && bytes[1] >= 2 && bytes[1] <= 5) {
      found = "a Python pickle, which could run code; save the array with numpy.save";
    } else if (label.toLowerCase(Locale.ROOT).endsWith(".mat") && hasVersion4Header(bytes)) {
      found = "a .mat file of version 4" + SAVE_AS_V7;
    }
    if (found != null) {
      throw new InvalidInputException(
          label, "expected text, .npy, .npz or a .mat file of version 5 to 7, found " + found);
    }
  }

  /** That format starts with a small number of four bytes, in either order. */
  private static boolean hasVersion4Header(byte[] bytes) {
    return FileBytes.have(bytes, 0, new byte[2]) || FileBytes.have(bytes, 2, new byte[2]);
  }

  Table read(TableOptions options) {
    try {
      return reader.apply(options);
    } catch (InvalidInputException e) {
      throw within(label, e);
    }
  }

  private static InvalidInputException within(String label, InvalidInputException e) {
    return new InvalidInputException(label + ", " + e.key(), e.detail());
  }
}
