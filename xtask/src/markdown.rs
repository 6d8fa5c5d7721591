//! Markdown in which the table's words stay text.

use spid_attrs::operation::Printable;

pub fn prose(text: &str) -> String {
    let text = Printable::whole(text).to_string();
    // Only at the start could these open a list or underline a heading.
    let start = text.bytes().take_while(u8::is_ascii_digit).count();
    let mut escaped = String::new();
    for (at, character) in text.char_indices() {
        let opens_block = match character {
            '-' | '+' | '=' => at == 0,
            '.' | ')' => at == start && text[at + 1..].starts_with(' '),
            _ => false,
        };
        if opens_block || "\\`*_[]<>&|~#$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

pub fn code(text: &str) -> String {
    let fence = fence(text, 1);
    let pad = if text.contains('`') { " " } else { "" };
    format!("{fence}{pad}{}{pad}{fence}", Printable::whole(text))
}

/// Code in a table, where even there a bar would end the cell.
pub fn cell(text: &str) -> String {
    code(text).replace('|', "\\|")
}

pub fn codes<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    texts.into_iter().map(code).collect::<Vec<String>>().join(", ")
}

pub fn block(language: &str, text: &str) -> String {
    let fence = fence(text, 3);
    format!("{fence}{language}\n{text}\n{fence}\n")
}

/// The cells are Markdown already.
pub fn table<const N: usize>(head: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let lines: String = rows.map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("| {} |\n|{}\n{lines}", head.join(" | "), "---|".repeat(N))
}

/// More backticks than the text has in a row.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|mark| mark != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_stay_text() {
        assert_eq!(prose("<b>*a*</b> | [x](y)"), r"\<b\>\*a\*\</b\> \| \[x\](y)");
        assert_eq!(prose("1. Not a list, but 1.2"), r"1\. Not a list, but 1.2");
        assert_eq!(code("a`b"), "`` a`b ``");
        assert_eq!(cell("a|b"), r"`a\|b`");
        assert_eq!(block("", "```"), "````\n```\n````\n");
    }
}
