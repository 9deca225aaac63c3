package org.dualhedge.internal.report;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.dualhedge.internal.output.Text;

/** Any text in a form that pdfLaTeX compiles without a package. */
final class LatexText {
  /** LaTeX's own input encoding and fonts have these. */
  private static final String KNOWN = "ßæÆœŒøØłŁı¡¿°±×÷§¶©®™£€¥¢¹²³¼½¾µ·–—‘’“”…†‡•‰";

  /** Each character with its formula. */
  private static final Map<Integer, String> MATH =
      table(
          """
          α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa
          λ\\lambda μ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon φ\\varphi
          χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon
          Φ\\Phi Ψ\\Psi Ω\\Omega −- ∓\\mp ≤\\leq ≥\\geq ⩽\\leq ⩾\\geq ≠\\neq ≈\\approx ≃\\simeq
          ≡\\equiv ∼\\sim ∝\\propto ≪\\ll ≫\\gg ∞\\infty √\\surd ∂\\partial ∇\\nabla ∆\\Delta ∑\\sum
          ∏\\prod ∫\\int ∈\\in ∉\\notin ⊂\\subset ⊆\\subseteq ∩\\cap ∪\\cup ∅\\emptyset ∀\\forall
          ∃\\exists ¬\\neg ∧\\wedge ∨\\vee ⊗\\otimes ⊕\\oplus ⊥\\perp ⋅\\cdot ∗\\ast ∘\\circ ‖\\| ′'
          →\\rightarrow ←\\leftarrow ↔\\leftrightarrow ↑\\uparrow ↓\\downarrow ⇒\\Rightarrow
          ⟨\\langle ⟩\\rangle ℓ\\ell ⁰^0 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ⁿ^n ᵀ^T ₀_0 ₁_1 ₂_2 ₃_3 ₄_4
          ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ᵢ_i ₜ_t
          """);

  /** Each combining mark with the command that sets it on a letter. */
  private static final Map<Integer, String> ACCENTS =
      table(
          "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv"
              + " \u0323d \u0327c");

  private LatexText() {}

  private static Map<Integer, String> table(String entries) {
    Map<Integer, String> table = new HashMap<>();
    for (String entry : entries.strip().split("\\s+", -1)) {
      table.put(entry.codePointAt(0), entry.substring(1));
    }
    return Map.copyOf(table);
  }

  /** Text that prints as it was typed, as far as the fonts allow. */
  static String of(String text) {
    return Normalizer.normalize(Text.line(text), Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(LatexText::character)
        .collect(Collectors.joining())
        .replaceAll("([-,])(?=\\1)", "$1{}"); // Pairs would form ligatures.
  }

  private static String character(int c) {
    String typed = Character.toString(c);
    return switch (c) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + typed;
      case '[', ']', '*' -> "{" + typed + "}"; // At a row's start they would modify the line break.
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '`' -> "\\textasciigrave{}";
      case '\'' -> "\\textquotesingle{}";
      case '"' -> "\\texttt{\\char34}";
      default -> c < 0x80 || KNOWN.contains(typed) ? typed : beyondAscii(c);
    };
  }

  private static String beyondAscii(int c) {
    if (MATH.containsKey(c)) {
      return "$" + MATH.get(c) + "$";
    }
    if (Character.isSpaceChar(c)) {
      return " ";
    }
    String typed = Character.toString(c);
    String parts = Normalizer.normalize(typed, Normalizer.Form.NFD);
    if (parts.matches("[a-zA-Z]\\p{M}") && ACCENTS.containsKey(parts.codePointAt(1))) {
      return "\\" + ACCENTS.get(parts.codePointAt(1)) + "{" + parts.charAt(0) + "}";
    }
    // Only the Unicode engines have \Umathcode. The others print the character's number.
    return String.format(Locale.ROOT, "{\\ifdefined\\Umathcode %s\\else[U+%04X]\\fi}", typed, c);
  }
}
