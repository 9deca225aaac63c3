package org.dualhedge.numerics.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualhedge.numerics.internal.kernel.Program.Operation;
import org.dualhedge.numerics.internal.kernel.Program.Output;
import org.dualhedge.numerics.internal.kernel.Value.Entry;
import org.dualhedge.numerics.internal.kernel.Value.Result;

/**
 * Lays out the operations that a kernel needs as a series of short methods. HotSpot runs out of
 * registers in a long method, and never compiles one above 8,000 bytes.
 */
final class MethodLayout {
  private static final int OPERATIONS_PER_METHOD = 160;

  /**
   * What one method does, in this order.
   *
   * @param results the values that it keeps in local variables
   */
  record Method(List<Result> results, List<Value> positives, List<Output> outputs) {}

  final List<Method> methods = new ArrayList<>();

  /** Where a result waits in the workspace for a later method. */
  final Map<Result, Entry> handovers = new HashMap<>();

  private final Program program;
  private final int[] uses;

  /** The method that computes a result, or the last one that reads an entry. */
  private final Map<Value, Integer> places = new HashMap<>();

  MethodLayout(Program program, List<Value> positives, List<Output> outputs) {
    this.program = program;
    uses = new int[program.size()];
    countUses(Stream.concat(positives.stream(), outputs.stream().map(Output::value)));
    int size = Integer.MAX_VALUE;
    for (int index = 0; index < uses.length; index++) {
      Result result = new Result(index);
      if (uses[index] > 0 && !isInlined(result)) {
        if (size > OPERATIONS_PER_METHOD) {
          open();
          size = 0;
        }
        int method = methods.size() - 1;
        size += visit(program.operation(result), method);
        methods.get(method).results.add(result);
        places.put(result, method);
      }
    }
    if (methods.isEmpty()) {
      open();
    }
    positives.forEach(value -> methods.get(places.getOrDefault(value, 0)).positives.add(value));
    for (Output output : outputs) {
      int method =
          Math.max(
              places.getOrDefault(output.value(), 0), places.getOrDefault(output.destination(), 0));
      visit(output.value(), method);
      methods.get(method).outputs.add(output);
    }
  }

  private void open() {
    methods.add(new Method(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
  }

  /** Whether a result is computed where it is used, on the operand stack. */
  boolean isInlined(Result result) {
    return uses[result.index()] == 1 && !program.isStaged(result);
  }

  /** What the kernel is after counts twice, so that it is never inlined. */
  private void countUses(Stream<Value> wanted) {
    wanted.forEach(value -> use(value, 2));
    for (int index = uses.length - 1; index >= 0; index--) {
      if (uses[index] > 0) {
        Operation operation = program.operation(new Result(index));
        use(operation.left(), 1);
        use(operation.right(), 1);
      }
    }
  }

  private void use(Value value, int times) {
    if (value instanceof Result result) {
      uses[result.index()] += times;
    }
  }

  /** Counts the operations in an expression, and notes what it takes from outside its method. */
  private int visit(Operation operation, int method) {
    return 1 + visit(operation.left(), method) + visit(operation.right(), method);
  }

  private int visit(Value value, int method) {
    if (value instanceof Entry) {
      places.merge(value, method, Math::max);
    } else if (value instanceof Result result) {
      if (isInlined(result)) {
        return visit(program.operation(result), method);
      }
      int source = places.getOrDefault(result, method);
      if (source < method && !handovers.containsKey(result)) {
        Entry handover = new Entry(Slot.OWN, program.reserve(1));
        handovers.put(result, handover);
        methods.get(source).outputs.add(new Output(handover, result));
      }
    }
    return 0;
  }
}
