//! The native half of the Python package. Reading and admitting fill their calls directly, for speed.
//! Everything else goes through the JSON interface.

mod json;

use std::env;
use std::ffi::OsString;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString, PyTuple};
use spid_attrs::operation::{self, Beside, Input, Read, Report};
use spid_attrs::person::Holder;
use spid_attrs::{
    Attribute, Attributes, Finding, Form, LoginPolicy, MAX_DOCUMENT_BYTES, Person, gateway,
};

use self::json::Keys;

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
    keys_read: Keys,
    /// The attributes that it asks for, each with its name as a Python string, and whether its
    /// value is JSON.
    names: Vec<(Attribute, Py<PyString>, bool)>,
}

#[pymethods]
impl Policy {
    #[new]
    fn new(py: Python<'_>, settings: &str) -> PyResult<Self> {
        let policy = operation::json::policy(settings).map_err(wrong_call)?;
        let named = |row: Attribute| (row, PyString::intern(py, row.name()).unbind(), is_json(row));
        let names = policy.request().requested().iter().map(named).collect();
        Ok(Self { keys_read: Keys::new(operation::keys_read(&policy)), names, policy })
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
        let admission = match data.cast_exact::<PyDict>() {
            Ok(map) if operation::may_admit_part(&self.policy, source) => {
                let read = json::convert_part(map, &self.keys_read, true)?;
                if let Some(person) = operation::admit_part(&self.policy, source, &read, beside) {
                    return self.parts_of(data.py(), &person);
                }
                // What was read is not converted again, since that could use up an iterator twice.
                admit(Input::Object(&json::joined(
                    &read,
                    &json::convert_part(map, &self.keys_read, false)?,
                )))
            }
            // Bytes are borrowed, but taking the text of a string may copy it.
            _ if data.is_instance_of::<PyString>() && data.len()? > MAX_DOCUMENT_BYTES + 1 => {
                Ok(operation::too_large())
            }
            _ => with_input(data, Some(&self.keys_read), admit)?,
        };
        let admission = admission.map_err(wrong_admit)?;
        self.parts_of(data.py(), admission.0.as_ref().map_err(|_| refusal(&admission))?)
    }
}

impl Policy {
    fn parts_of<'py>(&self, py: Python<'py>, person: &Person) -> PyResult<PersonParts<'py>> {
        let values = PyDict::new(py);
        for (attribute, name, is_json) in &self.names {
            if let Some(text) = person.attributes.get(*attribute) {
                values.set_item(name, value(py, text, *is_json)?)?;
            }
        }
        let key = [person.key.kind().as_str(), ":", person.key.value()].concat();
        let findings = person.findings.iter().map(parts).collect();
        Ok((key, values, findings, person.level, person.holder.map(Holder::as_str)))
    }
}

/// Passes text, bytes or a mapping to `work`. Other threads may run while a document is read.
fn with_input<T: Send>(
    data: &Bound<'_, PyAny>,
    reads: Option<&Keys>,
    work: impl FnOnce(Input<'_>) -> T + Send,
) -> PyResult<T> {
    Ok(if let Ok(text) = data.cast::<PyString>() {
        // Half a surrogate pair becomes U+FFFD, and the library then reports the value.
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
        values.set_item(attribute.name(), value(py, text, is_json(attribute))?)?;
    }
    Ok(values)
}

/// The library holds a list or a boolean as its JSON.
fn is_json(attribute: Attribute) -> bool {
    attribute.is_multiple() || operation::is_boolean(attribute)
}

fn value<'py>(py: Python<'py>, text: &str, is_json: bool) -> PyResult<Bound<'py, PyAny>> {
    let text = PyString::new(py, text).into_any();
    if is_json { py.import("json")?.call_method1("loads", (text,)) } else { Ok(text) }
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
