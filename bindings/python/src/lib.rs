//! The native half of the Python package. Reading and admitting fill their calls directly, for speed.
//! Everything else goes through the JSON interface.

mod json;

use std::collections::HashSet;
use std::env;
use std::ffi::OsString;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString, PyTuple};
use spid_attrs::operation::{self, Beside, Input, Read, Report};
use spid_attrs::person::Holder;
use spid_attrs::{Attributes, Finding, Form, LoginPolicy, MAX_DOCUMENT_BYTES, gateway};

/// A finding's code, severity, attribute, message and values.
type FindingParts = (&'static str, &'static str, Option<String>, String, Vec<String>);

/// A person's key, values, findings, level and holder.
type PersonParts<'py> =
    (String, Bound<'py, PyDict>, Vec<FindingParts>, Option<u8>, Option<&'static str>);

pyo3::create_exception!(spid_attrs._native, Refusal, PyValueError, "Holds the answer, as JSON.");

/// A call to read, for each form.
#[pyclass(frozen, module = "spid_attrs._native")]
struct Reader(Vec<Read>);

#[pymethods]
impl Reader {
    #[new]
    fn new(names: Vec<(String, String)>, keys: Vec<String>) -> PyResult<Self> {
        let mut reader = keys.into_iter().fold(gateway::Reader::new(), gateway::Reader::at);
        for (theirs, ours) in names {
            reader = reader.map_name(theirs, &ours).map_err(wrong_call)?;
        }
        let call =
            |form: &Form| Read { reader: reader.clone(), from: Some(*form), ..Read::default() };
        Ok(Self(Form::ALL.iter().map(call).collect()))
    }

    /// Reads text, bytes or a mapping as a form.
    fn read(&self, form: &str, data: &Bound<'_, PyAny>) -> PyResult<Reading> {
        let form = form.parse::<Form>().map_err(wrong_call)?;
        let read =
            self.0.iter().find(|read| read.from == Some(form)).ok_or_else(|| wrong_call(form))?;
        let report = with_input(data, None, |input| read.run(input))?;
        if report.error().is_some() {
            Err(refusal(&report.with_values(true)))
        } else {
            Ok(Reading(report))
        }
    }
}

/// What was read. Python's objects are made from it only when they are asked for.
#[pyclass(frozen, module = "spid_attrs._native")]
struct Reading(Report);

#[pymethods]
impl Reading {
    /// The values by name.
    fn values<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.0.attributes().map_or(Ok(PyDict::new(py)), |attributes| values(py, attributes))
    }

    /// The parts of each finding.
    fn findings(&self) -> Vec<FindingParts> {
        self.0.findings().iter().map(parts).collect()
    }
}

/// A login policy.
#[pyclass(frozen, module = "spid_attrs._native")]
struct Policy {
    policy: LoginPolicy,
    keys_read: HashSet<String>,
}

#[pymethods]
impl Policy {
    #[new]
    fn new(settings: &str) -> PyResult<Self> {
        let policy = operation::json::policy(settings).map_err(wrong_call)?;
        Ok(Self { keys_read: operation::keys_read(&policy).into_iter().collect(), policy })
    }

    fn admit<'py>(
        &self,
        source: &str,
        data: &Bound<'py, PyAny>,
        acr: Option<&Bound<'_, PyString>>,
        id_token: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<PersonParts<'py>> {
        let (source, acr) =
            (source.parse().map_err(wrong_admit)?, acr.map(|acr| acr.to_string_lossy()));
        let id_token =
            id_token.map(|it| json::convert(it, false, Some(&self.keys_read))).transpose()?;
        let beside =
            Beside { acr: acr.as_deref(), id_token: id_token.as_deref().map(Input::Object) };
        beside.check(&self.policy, source).map_err(wrong_admit)?;
        let admit = |input: Input<'_>| operation::admit(&self.policy, source, input, beside);
        // Bytes are borrowed, but taking the text of a string may copy it.
        let admission =
            match data.is_instance_of::<PyString>() && data.len()? > MAX_DOCUMENT_BYTES + 1 {
                true => operation::too_large(),
                false => with_input(data, Some(&self.keys_read), admit)?.map_err(wrong_admit)?,
            };
        let person = admission.0.as_ref().map_err(|_| refusal(&admission))?;
        let (values, findings) = (values(data.py(), &person.attributes)?, person.findings.iter());
        let holder = person.holder.map(Holder::as_str);
        Ok((person.key.to_string(), values, findings.map(parts).collect(), person.level, holder))
    }
}

/// Passes text, bytes or a mapping to `work`. Other threads may run while a document is read.
fn with_input<T: Send>(
    data: &Bound<'_, PyAny>,
    reads: Option<&HashSet<String>>,
    work: impl FnOnce(Input<'_>) -> T + Send,
) -> PyResult<T> {
    Ok(if let Ok(text) = data.cast::<PyString>() {
        // Half a surrogate pair becomes U+FFFD, which earns its value a finding.
        let text = text.to_string_lossy();
        data.py().detach(|| work(Input::Text(&text)))
    } else if let Ok(bytes) = data.cast::<PyBytes>() {
        let bytes = bytes.as_bytes();
        data.py().detach(|| work(Input::Bytes(bytes)))
    } else {
        work(Input::Object(&json::convert(data, data.is_instance_of::<PyTuple>(), reads)?))
    })
}

fn values<'py>(py: Python<'py>, attributes: &Attributes) -> PyResult<Bound<'py, PyDict>> {
    let values = PyDict::new(py);
    for (attribute, text) in attributes.iter() {
        values.set_item(attribute.name(), text)?;
    }
    Ok(values)
}

fn parts(finding: &Finding) -> FindingParts {
    let (code, name) = (finding.code(), finding.name().map(str::to_owned));
    (
        code.as_str(),
        finding.severity().as_str(),
        name,
        finding.message().to_owned(),
        finding.sent().to_vec(),
    )
}

fn refusal(answer: &impl serde::Serialize) -> PyErr {
    serde_json::to_string(answer).map_or_else(wrong_call, Refusal::new_err)
}

fn wrong_call(error: impl ToString) -> PyErr {
    Refusal::new_err(operation::json::refusal(&error.to_string()))
}

fn wrong_admit(error: impl ToString) -> PyErr {
    Refusal::new_err(operation::json::wrong_admit(&error.to_string()))
}

/// The answer to a call of `admit` whose arguments Python has already refused.
#[pyfunction]
fn refuse(error: &str) -> String {
    operation::json::wrong_admit(error)
}

/// Answers a request of the JSON interface.
#[pyfunction]
fn call(py: Python<'_>, request: &str) -> String {
    py.detach(|| operation::json::answer(request.as_bytes(), &|name| env::var_os(name)))
}

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| spid_attrs_cli::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Policy, Reader, Reading, Refusal, call, command, refuse};
}
