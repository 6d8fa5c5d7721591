//! Dates as the table writes them, and the other spellings whose meaning is certain.

use crate::Date;

const UNREAL: &str = "it is not a day of the calendar";

/// Reads exactly `YYYY-MM-DD`.
pub(crate) fn parse(text: &str) -> Option<Date> {
    let [_, _, _, _, b'-', _, _, b'-', _, _] = text.as_bytes() else { return None };
    from_fields(text.get(..4)?, text.get(5..7)?, text.get(8..)?)
}

pub(super) fn repair(text: &str) -> Result<String, &'static str> {
    let (fields, suffix) = fields(text).ok_or("")?;
    check_suffix(suffix)?;
    let [first, second, third] = fields;
    let date = if first.len() == 4 {
        from_fields(first, second, third).ok_or(UNREAL)?
    } else if third.len() == 4 {
        match (from_fields(third, second, first), from_fields(third, first, second)) {
            (Some(day_first), Some(month_first)) if day_first != month_first => {
                return Err("it is ambiguous: either number could be the month");
            }
            (day_first, month_first) => day_first.or(month_first).ok_or(UNREAL)?,
        }
    } else {
        return Err("the year needs four digits");
    };
    Ok(date.to_string())
}

/// The three numbers that the text starts with, and what follows them.
fn fields(text: &str) -> Option<([&str; 3], &str)> {
    let (first, rest) = digits(text);
    if first.len() == 8 {
        return Some(([&first[..4], &first[4..6], &first[6..]], rest));
    }
    let separator = rest.chars().next().filter(|mark| matches!(mark, '-' | '/' | '.'))?;
    let (second, rest) = digits(&rest[1..]);
    let (third, rest) = digits(rest.strip_prefix(separator)?);
    Some(([first, second, third], rest))
}

/// Allows a time of exactly midnight, then a zone.
fn check_suffix(suffix: &str) -> Result<(), &'static str> {
    let mut zone = suffix;
    if let Some(time) =
        suffix.strip_prefix(['T', 't', ' ']).filter(|time| !digits(time).0.is_empty())
    {
        zone = time.trim_start_matches(|mark: char| mark.is_ascii_digit() || ":.,".contains(mark));
        let time = &time[..time.len() - zone.len()];
        if time.bytes().any(|byte| (b'1'..=b'9').contains(&byte)) {
            return Err("it has a time other than midnight, so the day may have shifted");
        }
        if time.len() < 4 || !time.ends_with('0') {
            return Err("");
        }
    }
    is_zone(zone.trim_start_matches(' ')).then_some(()).ok_or("")
}

fn is_zone(text: &str) -> bool {
    let Some(offset) = text.strip_prefix(['+', '-']) else {
        return matches!(text, "" | "Z" | "z" | "UTC" | "GMT");
    };
    let fields = match offset.len() {
        // `-02` could as well be a fourth number of the date.
        2 if text.starts_with('+') => Some((offset, "00")),
        4 => offset.split_at_checked(2),
        5 => offset.split_once(':').filter(|(hours, _)| hours.len() == 2),
        _ => None,
    };
    fields.is_some_and(|(hours, minutes)| {
        number(hours, 2).is_some_and(|hours| hours <= 14)
            && number(minutes, 2).is_some_and(|minutes| minutes < 60)
    })
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn number(text: &str, most_digits: usize) -> Option<i16> {
    if text.is_empty() || text.len() > most_digits {
        return None;
    }
    text.bytes()
        .try_fold(0, |sum, byte| byte.is_ascii_digit().then(|| sum * 10 + i16::from(byte - b'0')))
}

fn from_fields(year: &str, month: &str, day: &str) -> Option<Date> {
    // XML Schema has no year 0.
    let year = number(year, 4).filter(|year| *year > 0)?;
    Date::new(year, number(month, 2)? as i8, number(day, 2)? as i8).ok()
}

/// The age in whole years on a day. Someone born on 29 February turns a year older on 1 March when
/// there is no 29th, so nobody comes of age early.
pub(crate) fn age(born: Date, day: Date) -> Option<u16> {
    let is_before_birthday = (day.month(), day.day()) < (born.month(), born.day());
    (day.year() - born.year() - i16::from(is_before_birthday)).try_into().ok()
}
