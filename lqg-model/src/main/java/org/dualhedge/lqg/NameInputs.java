package org.dualhedge.lqg;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.VariableNames;

/** What an {@link LqgBuilder} has been told to call the variables. No names means the default. */
final class NameInputs {
  List<String> states = List.of();
  List<String> controls = List.of();
  List<String> outputs = List.of();

  /** Checks them, for n states, m inputs and p outputs. */
  VariableNames resolve(int n, int m, int p) {
    if (p == 0 && !outputs.isEmpty()) {
      throw StageInputs.needsC("outputs");
    }
    VariableNames usual = VariableNames.numbered(n, m, p);
    // A log has columns for the controls, and for the outputs or else the states.
    Set<String> columns = new HashSet<>(Set.of("t"));
    return new VariableNames(
        checked("states", states, usual.states(), p == 0 ? columns : new HashSet<>()),
        checked("controls", controls, usual.controls(), columns),
        checked("outputs", outputs, usual.outputs(), columns));
  }

  /** Checks those of the n states alone. */
  List<String> states(int n) {
    return checked("states", states, VariableNames.numbered(n, 0, 0).states(), new HashSet<>());
  }

  private static List<String> checked(
      String key, List<String> given, List<String> usual, Set<String> taken) {
    List<String> names = given.isEmpty() ? usual : given;
    if (names.size() != usual.size()) {
      throw new InvalidInputException(
          key, "expected a list of length " + usual.size() + ", found length " + names.size());
    }
    for (String name : names) {
      if (name.isBlank() || !taken.add(name)) {
        throw new InvalidInputException(
            key,
            "expected a name of its own for each, other than t, found '"
                + name
                + (name.isBlank() || name.equals("t") ? "'" : "' twice"));
      }
    }
    return names;
  }
}
