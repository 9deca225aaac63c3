package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.internal.Names;

/**
 * Has a problem kind read a file. Where a table that sets a size can be read in two ways, the kind
 * reads the file in both, so that the sizes of the other keys decide.
 */
final class Interpretation {
  static final String DEFAULT_KIND = "lqg";
  static final List<String> COMMON_KEYS = List.of("formatVersion", "kind", "name");

  private static final int FORMAT_VERSION = 1;

  /** How many doubts are put to the test, each of which builds the problem again. */
  private static final int MOST_TRIALS = 8;

  /** What was read, with warnings that name their keys. */
  record Result(
      Problem problem, String kind, List<InvalidInputException> warnings, ValuesRead values) {}

  private final Node.Mapping root;
  private final List<ProblemKind> kinds;
  private final Set<String> reversed;
  private final LabelDoubts labels;
  private final CommaDoubts commas = new CommaDoubts();
  private final MatrixForms forms;

  private Interpretation(Node.Mapping root, List<ProblemKind> kinds, Set<String> reversed) {
    this.root = root;
    this.kinds = kinds;
    this.reversed = reversed;
    this.labels = new LabelDoubts(reversed);
    this.forms = new MatrixForms(commas, labels);
  }

  /**
   * Builds the problem.
   *
   * @param recorded whether to keep account of the values, which costs a hash of each
   */
  static Result of(Node.Mapping root, List<ProblemKind> kinds, boolean recorded) {
    Interpretation likeliest = new Interpretation(root, kinds, Set.of());
    try {
      return likeliest.withDoubts(likeliest.read(recorded));
    } catch (InvalidInputException refusal) {
      List<LabelDoubts.Doubt> doubts = likeliest.labels.open();
      if (!likeliest.forms.hasMisfit() || doubts.isEmpty()) {
        throw refusal;
      }
      for (Set<String> keys : trials(doubts)) {
        Interpretation other = new Interpretation(root, kinds, keys);
        try {
          return other.withDoubts(other.read(recorded));
        } catch (InvalidInputException e) {
          // The likeliest reading's refusal says more.
        }
      }
      throw new InvalidInputException(
          refusal.key(),
          refusal.detail() + "; in " + doubts.get(0).key() + ", " + doubts.get(0).advice());
    }
  }

  /** Each doubtful key alone, then all together. */
  private static List<Set<String>> trials(List<LabelDoubts.Doubt> doubts) {
    Set<String> all = doubts.stream().map(LabelDoubts.Doubt::key).collect(Collectors.toSet());
    return Stream.concat(
            doubts.stream().limit(MOST_TRIALS).map(d -> Set.of(d.key())), Stream.of(all))
        .distinct()
        .toList();
  }

  private Result read(boolean recorded) {
    List<InvalidInputException> warnings = new ArrayList<>();
    ValuesRead values = new ValuesRead(recorded);
    FileFields fields = new FileFields(root, forms, values, warnings::add);
    requireKnownVersion(fields);
    ProblemKind kind = kindOf(fields);
    fields.allowOnly(Stream.concat(COMMON_KEYS.stream(), kind.keys().stream()).toList());
    Problem problem = kind.read(fields.text("name"), fields);
    commas.settle(warnings::add);
    warnings.addAll(labels.warnings());
    return new Result(problem, kind.name(), warnings, values);
  }

  /** Adds a warning for each doubt that the other keys leave open. */
  private Result withDoubts(Result result) {
    List<InvalidInputException> warnings = new ArrayList<>(result.warnings());
    int trials = 0;
    for (LabelDoubts.Doubt doubt : labels.open()) {
      if (!doubt.isSettledBySheet() && (trials++ >= MOST_TRIALS || fitsReversed(doubt.key()))) {
        warnings.add(new InvalidInputException(doubt.key(), doubt.advice()));
      }
    }
    return new Result(result.problem(), result.kind(), warnings, result.values());
  }

  private boolean fitsReversed(String key) {
    Set<String> keys = new HashSet<>(reversed);
    keys.add(key);
    Interpretation other = new Interpretation(root, kinds, keys);
    try {
      other.read(false);
      return true;
    } catch (InvalidInputException e) {
      return !other.forms.hasMisfit();
    }
  }

  private static void requireKnownVersion(Fields fields) {
    int version = fields.has("formatVersion") ? fields.integer("formatVersion", 1, 1_000_000) : 1;
    if (version > FORMAT_VERSION) {
      throw new InvalidInputException(
          "formatVersion",
          "expected %s, found %s; this file needs a newer dualhedge"
              .formatted(FORMAT_VERSION, version));
    }
  }

  private ProblemKind kindOf(Fields fields) {
    String typed = fields.has("kind") ? fields.text("kind") : DEFAULT_KIND;
    List<String> names = kinds.stream().map(ProblemKind::name).toList();
    return Names.find(typed, names)
        .map(name -> kinds.get(names.indexOf(name)))
        .orElseThrow(() -> new InvalidInputException("kind", Names.unknown("kind", typed, names)));
  }
}
