//! Check characters.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "a table need not use every checksum")]
pub(crate) enum Checksum {
    /// A check letter on 16 characters, and Luhn on the numeric form.
    CodiceFiscale,
    Luhn,
}

/// What `A` to `Z`, and `0` to `9` likewise, count for in an odd position of a codice fiscale.
const ODD: [u8; 26] =
    [1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23];

impl Checksum {
    /// How `attributes.toml` spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::CodiceFiscale => "codice-fiscale",
            Self::Luhn => "luhn",
        }
    }

    pub fn verifies(self, code: &str) -> bool {
        let split = code.as_bytes().split_last();
        split.is_some_and(|(last, rest)| self.character(rest) == Some(*last))
    }

    /// The character that completes a code.
    pub fn character(self, code: &[u8]) -> Option<u8> {
        match self {
            Self::CodiceFiscale if code.len() == 15 => check_letter(code),
            _ => luhn_digit(code),
        }
    }
}

fn check_letter(code: &[u8]) -> Option<u8> {
    let mut sum = 0;
    for (index, byte) in code.iter().enumerate() {
        let value = match byte {
            b'0'..=b'9' => byte - b'0',
            b'A'..=b'Z' => byte - b'A',
            _ => return None,
        };
        sum += usize::from(if index % 2 == 0 { ODD[usize::from(value)] } else { value });
    }
    Some(b'A' + (sum % 26) as u8)
}

fn luhn_digit(code: &[u8]) -> Option<u8> {
    let mut sum = 0;
    for (index, byte) in code.iter().rev().enumerate() {
        let digit = char::from(*byte).to_digit(10)?;
        sum += if index % 2 == 0 { digit * 2 % 10 + digit / 5 } else { digit };
    }
    Some(b'0' + ((10 - sum % 10) % 10) as u8)
}

/// Whether a code only repeats one digit and one letter, as `XXXXXX00X00X000X` does. A provider may
/// send that for many people.
pub(crate) fn is_placeholder(code: &str) -> bool {
    let varies = |class: fn(&u8) -> bool| {
        let mut members = code.bytes().filter(class);
        members.next().is_some_and(|first| members.any(|other| other != first))
    };
    !varies(u8::is_ascii_digit) && !varies(u8::is_ascii_alphabetic)
}
