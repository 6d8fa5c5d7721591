//! What a 16-character codice fiscale encodes, and how names are encoded in it.

use std::fmt;

use crate::Date;
use crate::rule::{Checksum, unaccented};

const MONTHS: &[u8; 12] = b"ABCDEHLMPRST";
/// The letters that stand for 0 to 9 under omocodia.
const OMOCODIA: &[u8; 10] = b"LMNPQRSTUV";
const DIGIT_POSITIONS: [usize; 7] = [6, 7, 9, 10, 12, 13, 14];
/// Added to the day of a woman's birth.
const FEMALE_OFFSET: u8 = 40;

/// The facts in a person's codice fiscale.
///
/// When two people would get the same code, letters replace some digits of one: this is omocodia.
///
/// ```
/// use spid_attrs::{FiscalNumber, Sex};
///
/// let number: FiscalNumber = "TINIT-RSSMRA80A01H5L1F".parse()?;
/// let code = number.decode().expect("it has 16 characters");
/// assert_eq!((code.day(), code.month(), code.year_digits()), (1, 1, 80));
/// assert_eq!((code.sex(), code.birthplace_code()), (Sex::Male, "H501"));
/// assert_eq!(code.without_omocodia(), "RSSMRA80A01H501U");
/// # Ok::<(), spid_attrs::InvalidValue>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CodiceFiscale {
    /// The code with its digits restored.
    plain: [u8; 16],
    month: u8,
}

/// The gender that a codice fiscale encodes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sex {
    /// The day of birth has 40 added.
    Female,
    /// The day of birth stands as it is.
    Male,
}

impl CodiceFiscale {
    pub(crate) fn decode(code: &str) -> Option<Self> {
        let mut plain: [u8; 16] = code.as_bytes().try_into().ok()?;
        for position in DIGIT_POSITIONS {
            if !plain[position].is_ascii_digit() {
                let digit = OMOCODIA.iter().position(|letter| *letter == plain[position])?;
                plain[position] = b'0' + digit as u8;
            }
        }
        plain[15] = Checksum::CodiceFiscale.character(&plain[..15])?;
        let month = 1 + MONTHS.iter().position(|letter| *letter == plain[8])? as u8;
        let decoded = Self { plain, month };
        let lettered = plain[..6].iter().chain(&plain[11..12]).all(u8::is_ascii_uppercase);
        (lettered && (1..=31).contains(&decoded.day())).then_some(decoded)
    }

    /// The day of birth, from 1 to 31.
    pub fn day(&self) -> u8 {
        self.two_digits(9) - if self.sex() == Sex::Female { FEMALE_OFFSET } else { 0 }
    }

    /// The month of birth, from 1 to 12.
    pub fn month(&self) -> u8 {
        self.month
    }

    /// The last two digits of the year of birth. The code does not hold the century.
    pub fn year_digits(&self) -> u8 {
        self.two_digits(6)
    }

    /// The holder's gender.
    pub fn sex(&self) -> Sex {
        if self.two_digits(9) > FEMALE_OFFSET { Sex::Female } else { Sex::Male }
    }

    /// The cadastral code of the town or country of birth.
    pub fn birthplace_code(&self) -> &str {
        self.without_omocodia().get(11..15).unwrap_or_default()
    }

    /// The code with its digits restored, its check letter computed again, and no prefix.
    ///
    /// Under omocodia this is another person's code: never identify anyone by it.
    pub fn without_omocodia(&self) -> &str {
        str::from_utf8(&self.plain).unwrap_or_default()
    }

    pub(crate) fn agrees_with_date(&self, date: Date) -> bool {
        self.year_digits() == (date.year() % 100) as u8
            && (self.month(), self.day()) == (date.month() as u8, date.day() as u8)
    }

    pub(crate) fn agrees_with_surname(&self, surname: &str) -> bool {
        agrees(surname, false, &self.plain[..3])
    }

    pub(crate) fn agrees_with_forename(&self, forename: &str) -> bool {
        agrees(forename, true, &self.plain[3..6])
    }

    fn two_digits(&self, position: usize) -> u8 {
        (self.plain[position] - b'0') * 10 + (self.plain[position + 1] - b'0')
    }
}

/// The first thing that is wrong with the layout of a code, in words that do not quote it.
pub(super) fn fault(code: &str) -> Option<String> {
    let characters: Vec<_> = code.chars().map(|mark| u8::try_from(mark).unwrap_or(b'?')).collect();
    let count = characters.len();
    let digits = characters.iter().filter(|byte| byte.is_ascii_digit()).count();
    if count == 11 && digits > count / 2 {
        let index = characters.iter().position(|byte| !byte.is_ascii_digit())?;
        return Some(format!("position {} should be a digit", index + 1));
    }
    if count != 16 {
        return Some(format!("it has {count} character{}", if count == 1 { "" } else { "s" }));
    }
    let digit = |byte: u8| match byte {
        b'0'..=b'9' => Some(byte - b'0'),
        _ => OMOCODIA.iter().position(|letter| *letter == byte).map(|digit| digit as u8),
    };
    for (index, &byte) in characters.iter().enumerate() {
        let problem = match index {
            8 if !MONTHS.contains(&byte) => "is not the letter of a month",
            _ if !DIGIT_POSITIONS.contains(&index) && !byte.is_ascii_uppercase() => {
                "should be a capital letter"
            }
            _ if DIGIT_POSITIONS.contains(&index) && digit(byte).is_none() => {
                if byte.is_ascii_alphabetic() {
                    "has a letter where a digit belongs"
                } else {
                    "should be a digit"
                }
            }
            _ => continue,
        };
        let part = match index {
            0..3 => "the surname",
            3..6 => "the given name",
            6..8 => "the year of birth",
            8 => "the month of birth",
            9..11 => "the day of birth",
            11..15 => "the place of birth",
            _ => "the check letter",
        };
        return Some(format!("position {}, in {part}, {problem}", index + 1));
    }
    let day = digit(characters[9])? * 10 + digit(characters[10])?;
    let is_day = matches!(day, 1..=31 | 41..=71);
    (!is_day).then(|| "positions 10 and 11 are not a possible day of birth".to_owned())
}

/// The code of a person with these facts.
#[cfg(feature = "sample")]
pub(crate) fn compute(
    names: [&str; 2],
    born: Date,
    sex: Sex,
    birthplace: &str,
    omocodia: bool,
) -> Option<String> {
    let mut code = [name_letters(names[0], false)?, name_letters(names[1], true)?].concat();
    let month = char::from(*MONTHS.get(born.month() as usize - 1)?);
    let day = born.day() as u8 + if sex == Sex::Female { FEMALE_OFFSET } else { 0 };
    code.extend(format!("{:02}{month}{day:02}{birthplace}", born.year() % 100).bytes());
    if omocodia {
        // The registry replaces the last digit first.
        let digit = code.last_mut()?;
        *digit = *OMOCODIA.get(usize::from(digit.checked_sub(b'0')?))?;
    }
    code.push(Checksum::CodiceFiscale.character(&code)?);
    String::from_utf8(code).ok()
}

/// Whether a name gives these three letters. Registers write `ö` as either `o` or `oe`, so both are
/// tried. A name outside the Latin alphabet cannot be checked, and counts as agreeing.
fn agrees(name: &str, is_forename: bool, code: &[u8]) -> bool {
    let gives_code =
        |name: &str| name_letters(name, is_forename).is_none_or(|letters| letters == code);
    let spelt_out = [("ä", "ae"), ("ö", "oe"), ("ü", "ue"), ("ß", "ss")];
    let spell = |name: String, (letter, letters)| name.replace(letter, letters);
    gives_code(name) || gives_code(&spelt_out.into_iter().fold(name.to_lowercase(), spell))
}

/// Consonants, then vowels, then `X`. A forename with four consonants or more skips its second.
fn name_letters(name: &str, is_forename: bool) -> Option<[u8; 3]> {
    // The first few consonants and vowels, and how many there are.
    let mut found = [([0; 4], 0); 2];
    for character in name.chars() {
        let letter = match character {
            'a'..='z' | 'A'..='Z' => character,
            '\0'..='\x7f' => continue,
            'ß' | 'ẞ' => 's',
            _ => match unaccented(character) {
                Some(letter) if letter.is_ascii_alphabetic() => letter,
                Some(letter) if letter.is_alphabetic() => return None,
                _ => continue,
            },
        };
        let letter = (letter as u8).to_ascii_uppercase();
        let (letters, count) =
            &mut found[usize::from(matches!(letter, b'A' | b'E' | b'I' | b'O' | b'U'))];
        if let Some(slot) = letters.get_mut(*count) {
            (*slot, *count) = (letter, *count + 1);
        }
    }
    let [consonants, vowels] = found.each_ref().map(|(all, count)| &all[..*count]);
    let mut code = *b"XXX";
    match consonants {
        [first, _, third, fourth] if is_forename => code = [*first, *third, *fourth],
        _ => {
            code.iter_mut().zip(consonants.iter().chain(vowels)).for_each(|(to, from)| *to = *from)
        }
    }
    Some(code)
}

/// Never shows the value.
impl fmt::Debug for CodiceFiscale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CodiceFiscale(..)")
    }
}

/// Never shows the value.
impl fmt::Debug for Sex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Sex(..)")
    }
}
