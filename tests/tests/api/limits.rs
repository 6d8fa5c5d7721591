//! Documents that are within the limits and built to exhaust the stack or the memory.

use spid_attrs_tests::hostile;

/// A debug build needs far more stack than an optimised one, which `.ci/run` also tests.
const STACK: usize = if cfg!(debug_assertions) { 1 << 20 } else { 256 << 10 };

#[test]
fn the_deepest_documents_read_on_a_small_stack() {
    for (name, document) in hostile::deep() {
        assert!(document.len() <= spid_attrs::MAX_DOCUMENT_BYTES, "{name}");
        let read = move || {
            let document = spid_attrs::Document::decode(document.as_bytes()).unwrap();
            document.read_detected().map(|reading| reading.attributes().present().len())
        };
        let thread = std::thread::Builder::new().stack_size(STACK).spawn(read).unwrap();
        assert_eq!(thread.join().unwrap(), Ok(1), "{name}");
    }
}

#[test]
fn findings_keep_no_more_than_a_few_copies_of_the_document() {
    for (name, document) in hostile::repetitive(20_000) {
        let document = spid_attrs::Document::decode(document.as_bytes()).unwrap();
        let findings = match document.is_metadata() {
            true => document.read_metadata().unwrap().findings().to_vec(),
            false => document.read_detected().unwrap().findings().to_vec(),
        };
        let kept: usize = findings.iter().flat_map(|finding| finding.sent()).map(String::len).sum();
        assert!(kept < 100_000, "{name}: {kept}");
    }
}
