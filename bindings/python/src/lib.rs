//! The native half of the Python package. Reading is direct, for speed; everything else goes
//! through the operations of the C binding.

mod json;

use std::cell::Cell;
use std::ffi::OsString;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString};
use spid_attrs::report::Report;
use spid_attrs::{Document, Finding, Form, ReadError, gateway};

/// A finding's code, severity, attribute, message and values.
type FindingParts<'a> = (&'a str, &'a str, Option<&'a str>, &'a str, &'a [String]);

pyo3::create_exception!(spid_attrs._native, Refusal, PyValueError, "Holds the report, as JSON.");

/// A gateway's names and keys.
#[pyclass(frozen, module = "spid_attrs._native")]
struct Reader(gateway::Reader);

#[pymethods]
impl Reader {
    #[new]
    fn new(names: Vec<(String, String)>, keys: Vec<String>) -> PyResult<Self> {
        let reader = keys.into_iter().fold(gateway::Reader::new(), gateway::Reader::at);
        let mapped = names
            .into_iter()
            .try_fold(reader, |reader, (theirs, ours)| reader.map_name(theirs, &ours));
        mapped.map(Self).map_err(value_error)
    }

    /// Reads text, bytes or a mapping as a form.
    fn read(&self, form: &str, data: &Bound<'_, PyAny>) -> PyResult<Reading> {
        let (py, form) = (data.py(), form.parse::<Form>().map_err(value_error)?);
        let result = if let Ok(text) = data.cast::<PyString>() {
            // Half a surrogate pair becomes U+FFFD, which earns its value a finding.
            let text = text.to_string_lossy();
            py.detach(|| self.0.read(form, &text))
        } else if let Ok(bytes) = data.cast::<PyBytes>() {
            let bytes = bytes.as_bytes();
            py.detach(|| Document::decode(bytes)?.read_with(&self.0, Some(form)))
        } else {
            self.0.read_value(form, &json::Json::new(data, &Cell::new(0)))
        };
        result.map(Reading).map_err(refusal)
    }
}

/// What was read. Python's objects are made from it only when they are asked for.
#[pyclass(frozen, module = "spid_attrs._native")]
struct Reading(spid_attrs::Reading);

#[pymethods]
impl Reading {
    /// The values by name.
    fn values<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let values = PyDict::new(py);
        for (attribute, text) in self.0.attributes().iter() {
            values.set_item(attribute.name(), text)?;
        }
        Ok(values)
    }

    /// The parts of each finding.
    fn findings(&self) -> Vec<FindingParts<'_>> {
        fn parts(finding: &Finding) -> FindingParts<'_> {
            (
                finding.code().as_str(),
                finding.severity().as_str(),
                finding.name(),
                finding.message(),
                finding.sent(),
            )
        }
        self.0.findings().iter().map(parts).collect()
    }
}

fn refusal(error: ReadError) -> PyErr {
    let report = Report::refused(error.to_string(), Some(error)).with_values(true);
    serde_json::to_string(&report).map_or_else(value_error, Refusal::new_err)
}

fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Answers a request of the JSON interface.
#[pyfunction]
fn call(py: Python<'_>, request: &str) -> String {
    py.detach(|| spid_attrs_c::answer(request.as_bytes()))
}

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| spid_attrs_cli::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Reader, Reading, Refusal, call, command};
}
