package org.dualhedge.numerics.internal.kernel;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.dualhedge.numerics.internal.kernel.Program.Operation;
import org.dualhedge.numerics.internal.kernel.Program.Output;
import org.dualhedge.numerics.internal.kernel.Value.Constant;
import org.dualhedge.numerics.internal.kernel.Value.Entry;
import org.dualhedge.numerics.internal.kernel.Value.Result;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a {@link MethodLayout} as a class. */
final class Assembler {
  private static final String KERNEL = Type.getInternalName(Kernel.class);
  private static final String NAME = KERNEL + "Compiled";
  private static final String OBJECT = Type.getInternalName(Object.class);
  private static final String SIGNATURE = "([D[D[D[DI)Z";

  /** Variable 0 is the receiver, then come the slots, then the window's start. */
  private static final int WINDOW = 1 + Slot.values().length;

  private final Program program;
  private final MethodLayout layout;
  private final boolean windowed;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  Assembler(Program program, MethodLayout layout, boolean windowed) {
    this.program = program;
    this.layout = layout;
    this.windowed = windowed;
  }

  Kernel load() {
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, OBJECT, new String[] {KERNEL});
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    for (int index = 0; index < layout.methods.size(); index++) {
      new MethodWriter(index).write();
    }
    return KernelLoader.load(writer.toByteArray());
  }

  private static String methodName(int index) {
    return index == 0 ? "run" : "run" + index;
  }

  /** Writes one method, which ends by calling the next. */
  private final class MethodWriter {
    private final int index;
    private final MethodVisitor code;
    private final Map<Value, Integer> variables = new HashMap<>();

    MethodWriter(int index) {
      this.index = index;
      code = writer.visitMethod(Opcodes.ACC_PUBLIC, methodName(index), SIGNATURE, null, null);
    }

    void write() {
      MethodLayout.Method method = layout.methods.get(index);
      for (Result result : method.results()) {
        compute(program.operation(result));
        keep(result);
      }
      method.positives().forEach(this::failUnlessPositive);
      for (Output output : method.outputs()) {
        address(output.destination());
        push(output.value());
        code.visitInsn(Opcodes.DASTORE);
      }
      if (index + 1 < layout.methods.size()) {
        for (int variable = 0; variable < WINDOW; variable++) {
          code.visitVarInsn(Opcodes.ALOAD, variable);
        }
        code.visitVarInsn(Opcodes.ILOAD, WINDOW);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, methodName(index + 1), SIGNATURE, false);
      } else {
        code.visitInsn(Opcodes.ICONST_1);
      }
      code.visitInsn(Opcodes.IRETURN);
      code.visitMaxs(0, 0);
    }

    private void failUnlessPositive(Value value) {
      Label positive = new Label();
      push(value);
      code.visitInsn(Opcodes.DCONST_0);
      code.visitInsn(Opcodes.DCMPL);
      code.visitJumpInsn(Opcodes.IFGT, positive);
      code.visitInsn(Opcodes.ICONST_0);
      code.visitInsn(Opcodes.IRETURN);
      code.visitLabel(positive);
    }

    private void compute(Operation operation) {
      Operation term = inlined(operation.right());
      if (Fused.AVAILABLE
          && operation.opcode() == Opcodes.DADD
          && term != null
          && term.opcode() == Opcodes.DMUL) {
        push(term.left());
        push(term.right());
        push(operation.left());
        code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", "fma", "(DDD)D", false);
      } else {
        push(operation.left());
        push(operation.right());
        code.visitInsn(operation.opcode());
      }
    }

    private @Nullable Operation inlined(Value value) {
      return value instanceof Result result && layout.isInlined(result)
          ? program.operation(result)
          : null;
    }

    /** An array entry is read once, and then kept in a variable. */
    private void push(Value value) {
      Integer variable = variables.get(value);
      Operation operation = inlined(value);
      if (variable != null) {
        code.visitVarInsn(Opcodes.DLOAD, variable);
      } else if (operation != null) {
        compute(operation);
      } else if (value instanceof Constant constant) {
        code.visitLdcInsn(constant.number());
      } else {
        address(
            value instanceof Entry entry
                ? entry
                : Objects.requireNonNull(layout.handovers.get(value)));
        code.visitInsn(Opcodes.DALOAD);
        code.visitInsn(Opcodes.DUP2);
        keep(value);
      }
    }

    private void keep(Value value) {
      int variable = WINDOW + 1 + 2 * variables.size();
      variables.put(value, variable);
      code.visitVarInsn(Opcodes.DSTORE, variable);
    }

    private void address(Entry entry) {
      code.visitVarInsn(Opcodes.ALOAD, entry.slot().variable);
      code.visitLdcInsn(entry.index());
      if (windowed && entry.slot() != Slot.OWN) {
        code.visitVarInsn(Opcodes.ILOAD, WINDOW);
        code.visitInsn(Opcodes.IADD);
      }
    }
  }
}
