package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;

/** Reads a sheet in each way that its labels allow. */
final class CsvSheet {
  private CsvSheet() {}

  static Table read(String label, List<TextLine> lines, EmptyRows gaps, TableOptions options) {
    CsvCells cells = CsvCells.read(lines, options);
    CsvLabels labels = new CsvLabels(cells.lines(), options, gaps);
    List<Node.Layout> layouts = new ArrayList<>();
    List<CsvLabels.Cut> cuts = labels.cuts();
    CsvMatrix likeliest = CsvMatrix.parse(cuts.get(0), cells.delimiter(), options);
    layouts.add(layout(cuts.get(0), likeliest, label));
    // Where the commas must be decimal ones, there was no first column to doubt.
    for (CsvLabels.Cut cut :
        likeliest.isJoined() ? List.<CsvLabels.Cut>of() : cuts.subList(1, cuts.size())) {
      try {
        layouts.add(layout(cut, CsvMatrix.parse(cut, cells.delimiter(), options), label));
      } catch (InvalidInputException e) {
        // What cannot be read this way leaves no doubt.
      }
    }
    boolean open = layouts.size() > 1 && !cuts.get(0).index();
    String shape = likeliest.shape() + (open ? " before any numeric labels are dropped" : "");
    String description =
        Stream.of(List.of(shape), labels.findings(), likeliest.findings())
            .flatMap(List::stream)
            .collect(Collectors.joining(", "));
    return new Table(List.copyOf(layouts), likeliest.size(), description, Map.of());
  }

  private static Node.Layout layout(CsvLabels.Cut cut, CsvMatrix matrix, String label) {
    return new Node.Layout(matrix.toNode(label), cut.index(), cut.header(), cut.warnings());
  }
}
