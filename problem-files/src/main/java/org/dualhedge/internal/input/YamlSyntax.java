package org.dualhedge.internal.input;

import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Streams YAML into a tree. Tags are ignored, so a file can construct nothing but nodes. */
final class YamlSyntax {
  /** The scanner copies its window at each refill, so a small buffer is slow on long values. */
  private static final int BUFFER = 1 << 17;

  private static final int MOST_EMPTY_DOCUMENTS = 100;
  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

  private record Anchored(Node node, long cost) {}

  private record Opened(Optional<Anchor> anchor, long spentBefore) {}

  private final TreeBuilder tree;
  private final Budget budget;
  private final Map<Anchor, Anchored> anchors = new HashMap<>();
  private final Deque<Opened> open = new ArrayDeque<>();
  private boolean hasDocument;
  private int emptyDocuments;
  private int line = 1;

  /** Where a scalar would start if only a comma stood between it and the last one. */
  private int tightIndex = -1;

  private YamlSyntax(TreeBuilder tree, Budget budget) {
    this.tree = tree;
    this.budget = budget;
  }

  /** Feeds the text to the builder. */
  static void parse(Reader text, TreeBuilder tree, Budget budget) {
    new YamlSyntax(tree, budget).parse(new LineGuard(text));
  }

  private void parse(LineGuard text) {
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).setBufferSize(BUFFER).build();
    try {
      Parser parser = new ParserImpl(settings, new StreamReader(settings, text));
      while (parser.hasNext()) {
        accept(parser.next());
        text.valueEnded();
      }
    } catch (MarkedYamlEngineException e) {
      throw Excerpt.atLine(lineOf(e.getProblemMark()), explain(e));
    } catch (ReaderException e) {
      throw Excerpt.atLine(
          line,
          String.format(
              Locale.ROOT, "expected text, found the control character U+%04X", e.getCodePoint()));
    } catch (YamlEngineException | NumberFormatException | IndexOutOfBoundsException e) {
      throw Excerpt.atLine(line, "not valid YAML: " + Excerpt.shortened("" + e.getMessage()));
    }
  }

  private void accept(Event event) {
    line = lineOf(event.getStartMark());
    boolean tight = event.getStartMark().map(Mark::getIndex).orElse(0) == tightIndex;
    tightIndex = -1;
    if (event instanceof NodeEvent && open.isEmpty() && !startsProblem(event)) {
      return;
    }
    switch (event.getEventId()) {
      case Scalar -> scalar((ScalarEvent) event, tight);
      case Alias -> alias(((AliasEvent) event).getAlias());
      case MappingStart -> {
        open.push(new Opened(((NodeEvent) event).getAnchor(), budget.spent()));
        tree.startMapping(line);
      }
      case SequenceStart -> {
        open.push(new Opened(((NodeEvent) event).getAnchor(), budget.spent()));
        tree.startList(line);
      }
      case MappingEnd, SequenceEnd -> {
        Opened opened = open.pop();
        Anchored ended = new Anchored(tree.end(), budget.spent() - opened.spentBefore());
        opened.anchor().ifPresent(anchor -> anchors.put(anchor, ended));
      }
      default -> {}
    }
  }

  /** Passes over empty documents, such as the one after a closing {@code ---}. */
  private boolean startsProblem(Event event) {
    if (event instanceof ScalarEvent scalar
        && scalar.getValue().isEmpty()
        && emptyDocuments++ < MOST_EMPTY_DOCUMENTS) {
      return false;
    }
    if (hasDocument) {
      throw Excerpt.atLine(line, "expected one problem in a file, found a second document");
    }
    hasDocument = true;
    return true;
  }

  private void scalar(ScalarEvent event, boolean tight) {
    String text = event.getValue();
    if (event.isPlain() && (NULLS.contains(text) || (text.isEmpty() && tree.awaitsKeysValue()))) {
      Anchored unset = new Anchored(tree.unset(line), 0);
      event.getAnchor().ifPresent(anchor -> anchors.put(anchor, unset));
      return;
    }
    tree.scalar(line, text, tight && event.isPlain());
    if (event.isPlain()) {
      tightIndex = event.getEndMark().map(Mark::getIndex).orElse(-2) + 1;
    }
    event
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor, new Anchored(new Node.Scalar(line, text), 0)));
  }

  private void alias(Anchor name) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw Excerpt.atLine(
          line,
          "expected an anchor that ends before the alias " + Excerpt.quoted("*" + name.getValue()));
    }
    if (anchored.node() instanceof Node.Scalar scalar) {
      tree.scalar(line, scalar.text(), false);
    } else {
      tree.repeat(line, anchored.node(), anchored.cost());
    }
  }

  private int lineOf(Optional<Mark> mark) {
    return mark.isPresent() ? mark.get().getLine() + 1 : line;
  }

  private static boolean isAtTab(Mark mark) {
    return mark.getPointer() < mark.getBuffer().length
        && mark.getBuffer()[mark.getPointer()] == '\t';
  }

  private String explain(MarkedYamlEngineException e) {
    String problem = e.getProblem();
    if (e.getProblemMark().filter(YamlSyntax::isAtTab).isPresent()) {
      return "not valid YAML: expected spaces, found a tab";
    }
    String context =
        e.getContext() == null || e.getContextMark().isEmpty()
            ? ""
            : " (" + e.getContext() + " from line " + lineOf(e.getContextMark()) + ")";
    return "not valid YAML: " + Excerpt.printable(problem + context);
  }
}
