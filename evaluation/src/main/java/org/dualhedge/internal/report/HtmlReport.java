package org.dualhedge.internal.report;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.internal.output.Json;
import org.dualhedge.internal.study.result.SolveResult;
import org.dualhedge.internal.study.result.StudyResult;

/**
 * Writes report.html: the page's template, with its style, its scripts, the charting library and
 * the results set into it. The scripts build all that is shown from the results, which are JSON.
 */
public final class HtmlReport {
  /** In the template, {{NAME}} stands for the resource of that name, or for the results. */
  private static final Pattern SLOT = Pattern.compile("\\{\\{([\\w./-]+)}}");

  private HtmlReport() {}

  /** Writes the report of a comparison. */
  public static void write(Writer out, StudyResult study) throws IOException {
    page(out, json -> new StudyData(json, study).write());
  }

  /** Writes the report of a solve. */
  public static void write(Writer out, SolveResult solved) throws IOException {
    page(out, json -> new SolveData(json, solved).write());
  }

  private static void page(Writer out, Json.Body results) throws IOException {
    String template = resource("report.html");
    Matcher slot = SLOT.matcher(template);
    int written = 0;
    while (slot.find()) {
      out.append(template, written, slot.start());
      out.write(slot.group(1).equals("results") ? inert(results) : resource(slot.group(1)));
      written = slot.end();
    }
    out.append(template, written, template.length());
  }

  /** JSON without a "less than" sign, so that no text in it can end its script element. */
  private static String inert(Json.Body results) {
    StringWriter text = new StringWriter();
    Json.document(text, results);
    return text.toString().replace("<", "\\u003c");
  }

  private static String resource(String name) throws IOException {
    return Resources.toString(
        Resources.getResource(HtmlReport.class, name), StandardCharsets.UTF_8);
  }
}
