//! Follows the brackets of JSON that may not be well-formed.

/// Where a scan of JSON stands.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nesting {
    depth: usize,
    quoted: bool,
    escaped: bool,
}

impl Nesting {
    /// Moves past one byte.
    #[inline]
    pub fn pass(&mut self, byte: u8) {
        match byte {
            _ if self.escaped => self.escaped = false,
            b'\\' => self.escaped = self.quoted,
            b'"' => self.quoted = !self.quoted,
            b'[' | b'{' if !self.quoted => self.depth += 1,
            b']' | b'}' if !self.quoted => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    /// Whether it is within a string, an array or an object.
    #[inline]
    pub fn is_inside(self) -> bool {
        self.depth > 0 || self.quoted
    }
}
