package org.dualhedge.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dualhedge.api.InvalidInputException;

/** NumPy's .npz format: a zip archive with a .npy file for each variable. */
final class NpzFile {
  private static final String SUFFIX = ".npy";

  private NpzFile() {}

  static Variables variables(Path path, String label) {
    List<String> names;
    try (ZipFile zip = new ZipFile(path.toFile())) {
      names = zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(SUFFIX)).toList();
    } catch (IOException | IllegalArgumentException e) {
      throw FileBytes.damaged(label, ".npz");
    }
    if (names.isEmpty()) {
      throw new InvalidInputException(
          label,
          "expected NumPy arrays, found another zip archive or a workbook; save a sheet as CSV");
    }
    if (names.containsAll(List.of("format.npy", "shape.npy", "data.npy"))) {
      throw Variables.notReal(label, "the parts of a SciPy sparse matrix; save its toarray()");
    }
    Variables variables = new Variables();
    for (String entry : names) {
      String name = entry.substring(0, entry.length() - SUFFIX.length());
      variables.add(name, options -> read(path, entry, Variables.place(name), options));
    }
    return variables;
  }

  private static Table read(Path path, String name, String place, TableOptions options) {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      ZipEntry entry = zip.getEntry(name);
      CRC32 checksum = new CRC32();
      byte[] bytes =
          FileBytes.unpack(new CheckedInputStream(zip.getInputStream(entry), checksum), place);
      if (checksum.getValue() != entry.getCrc()) {
        throw FileBytes.damaged(place, ".npz");
      }
      return NpyArray.read(place, bytes, options);
    } catch (IOException e) {
      throw FileBytes.damaged(place, ".npz");
    }
  }
}
