package org.dualhedge.internal.cli;

import com.google.inject.ProvisionException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.internal.output.Text;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.Failures;
import org.dualhedge.internal.study.definition.Version;
import org.dualhedge.internal.wiring.Wiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code dualhedge} command. */
@Command(
    name = "dualhedge",
    description = "Dual control: steer a system while learning which scenario is true.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionLine.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  /** In the order of the help. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          PaperCommand.class,
          SolveCommand.class,
          EvaluateCommand.class,
          ControlCommand.class,
          LearnCommand.class,
          CheckCommand.class,
          ListCommand.class,
          CommandLine.HelpCommand.class);

  /** Each of these spares start-up some work that this program has no use for. */
  private static final Map<String, String> LIBRARY_SETTINGS =
      Map.of(
          "picocli.converters.excludes", "java\\.(sql|time)\\..*",
          "picocli.disable.closures", "true",
          "guice_include_stack_traces", "OFF",
          // This one also keeps JDK 24 and later from warning of Unsafe.
          "guice_bytecode_gen_option", "DISABLED");

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    Terminal terminal = Terminal.system();
    // Whatever a plugin prints must not end up among the results.
    System.setOut(System.err);
    System.exit(run(terminal, args));
  }

  /** Runs a command and returns its exit status. */
  static int run(Terminal terminal, String... typed) {
    String[] args = commandFirst(typed);
    Logging.claim();
    LIBRARY_SETTINGS.forEach(System::setProperty);
    int status =
        parser(args)
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, ignored) -> refuse(e))
            .setExecutionStrategy(parsed -> dispatch(parsed, terminal))
            .execute(args);
    if (terminal.out().checkError()) {
      terminal.err().println("error: standard output could not be written");
      status = Math.max(status, Subcommand.FAILED);
    }
    terminal.err().flush();
    return status;
  }

  /** Lets options precede the command, unless a value could be taken for the command too. */
  private static String[] commandFirst(String[] typed) {
    if (typed.length == 0 || !typed[0].startsWith("-")) {
      return typed;
    }
    List<String> names = COMMANDS.stream().map(Main::nameOf).toList();
    List<String> args = new ArrayList<>(List.of(typed));
    List<String> named = args.stream().filter(names::contains).toList();
    if (named.size() == 1) {
      args.remove(named.get(0));
      args.add(0, named.get(0));
    }
    return args.toArray(String[]::new);
  }

  private static String nameOf(Class<?> command) {
    return command.getAnnotation(Command.class).name();
  }

  /** Reading a command's annotations is slow, so where one is named the others are left out. */
  private static CommandLine parser(String[] args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> Subcommand.class.isAssignableFrom(type) && args.length > 0)
            .filter(type -> nameOf(type).equals(args[0]))
            .toList();
    CommandLine parser = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
    return parser;
  }

  private static int refuse(ParameterException e) {
    PrintWriter err = e.getCommandLine().getErr();
    err.println("error: " + Text.lines(String.valueOf(e.getMessage())));
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Subcommand.BAD_INPUT;
  }

  private static int dispatch(ParseResult parsed, Terminal terminal) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    if (!parsed.hasSubcommand()) {
      parsed.commandSpec().commandLine().usage(terminal.err());
      return Subcommand.BAD_INPUT;
    }
    Subcommand command = (Subcommand) parsed.subcommand().commandSpec().userObject();
    Logging.sendTo(terminal, command.verbose);

    try (Catalog catalog = Catalog.load(command.plugins)) {

      Wiring.injector(catalog, binder -> binder.bind(Terminal.class).toInstance(terminal))
          .injectMembers(command);
      return command.run();
    } catch (ProvisionException e) {
      return report(Objects.requireNonNullElse(e.getCause(), e));
    } catch (Throwable e) {
      return report(e);
    }
  }

  private static int report(Throwable thrown) {
    Logger log = LoggerFactory.getLogger(Main.class);
    if (thrown instanceof InvalidInputException || thrown instanceof UnsupportedProblemException) {
      log.error("{}", thrown.getMessage());
      return Subcommand.BAD_INPUT;
    }
    if (thrown instanceof OutOfMemoryError) {
      log.error("{}", Failures.describe(thrown));
    } else if (thrown instanceof IOException || thrown instanceof UncheckedIOException) {
      log.error("{}", thrown.getMessage());
    } else {
      log.error("{}{}", thrown, Failures.advice());
    }
    log.debug("The stack trace:", thrown);
    return Subcommand.FAILED;
  }

  /** The answer to {@code --version}. */
  static final class VersionLine implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"dualhedge " + Version.current()};
    }
  }
}
