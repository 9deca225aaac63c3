package org.dualhedge.internal.cli;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ConfiguratorRank;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.io.PrintWriter;
import java.util.stream.Stream;
import org.dualhedge.internal.output.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the command line's logs to standard error. Logback finds this class as a service, which
 * saves its search for XML files; in any other program the class stands aside, unless nothing else
 * configures Logback, whose own default is debug lines on standard output.
 */
@ConfiguratorRank(ConfiguratorRank.FALLBACK)
public final class Logging extends ContextAwareBase implements Configurator {
  private static volatile boolean commandLine;

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    if (!commandLine) {
      if (hasConfigurationFile()) {
        return ExecutionStatus.INVOKE_NEXT_IF_ANY;
      }
      sendTo(context, Terminal.system(), false);
    }
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private boolean hasConfigurationFile() {
    return System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null
        || Stream.of(ClassicConstants.TEST_AUTOCONFIG_FILE, ClassicConstants.AUTOCONFIG_FILE)
            .anyMatch(name -> Logging.class.getClassLoader().getResource(name) != null);
  }

  /** Must come before the first use of a logger. */
  static void claim() {
    commandLine = true;
  }

  /** Shows our notes and warnings, others' errors, and with {@code verbose} our debug lines too. */
  static void sendTo(Terminal terminal, boolean verbose) {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
      context.reset();
      sendTo(context, terminal, verbose);
    }
  }

  private static void sendTo(LoggerContext context, Terminal terminal, boolean verbose) {
    Lines lines = new Lines(terminal);
    lines.setContext(context);
    lines.start();
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(lines);
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
    context.getLogger("org.apache").setLevel(verbose ? Level.WARN : Level.ERROR);
    context.getLogger("org.dualhedge").setLevel(verbose ? Level.DEBUG : Level.INFO);
  }

  /** Prints each event as a plain line, with a stack trace only at the debug level. */
  private static final class Lines extends AppenderBase<ILoggingEvent> {
    private final PrintWriter err;
    private final String erase;

    Lines(Terminal terminal) {
      err = terminal.err();
      erase = terminal.interactive() ? ProgressBar.ERASE : "";
    }

    @Override
    protected void append(ILoggingEvent event) {
      String prefix =
          switch (event.getLevel().toInt()) {
            case Level.ERROR_INT -> "error: ";
            case Level.WARN_INT -> "warning: ";
            default -> "";
          };
      err.println(erase + prefix + Text.lines(event.getFormattedMessage()));
      if (event.getThrowableProxy() != null && event.getLevel().toInt() == Level.DEBUG_INT) {
        err.println(
            Text.lines(ThrowableProxyUtil.asString(event.getThrowableProxy()).replace("\t", "  ")));
      }
      err.flush();
    }
  }
}
