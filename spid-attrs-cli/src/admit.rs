//! `admit`: one line of JSON that says whether a login may open an account.

use std::collections::BTreeMap;
use std::io::Write;

use spid_attrs::operation::{self, At, Beside, Input, Report, Split, Unread};
use spid_attrs::{AdmitError, LoginPolicy, Problem};

use crate::args::Admit;
use crate::columns::{self, Cell};
use crate::files;
use crate::output::{Count, Output, Status, Stop};
use crate::run::prompt;

pub fn run(args: &Admit, output: &mut Output) -> Result<(), Stop> {
    // A program reads the answer, so even a wrong call gets one.
    let (policy, id_token) = prepare(args).inspect_err(|stop| {
        if let Stop::Failure(message) = stop {
            _ = writeln!(output.out, "{}", operation::json::wrong_admit(message));
        }
    })?;
    let beside =
        Beside { acr: args.acr.as_deref(), id_token: id_token.as_deref().map(Input::Bytes) };
    prompt(&args.file, output)?;
    let split = if args.lines { Split::Lines } else { Split::Whole };
    let mut input = match files::open(&args.file, split) {
        Ok(input) => input,
        Err(error) => {
            return unreadable(Report::refused(format!("cannot read it: {error}"), None), output);
        }
    };
    let mut tally = BTreeMap::<Option<Problem>, usize>::new();
    while let Some(entry) = input.next_entry()? {
        let problem = match entry.bytes {
            Ok(bytes) => {
                let admission = operation::admit(&policy, args.from, Input::Bytes(&bytes), beside)
                    .map_err(wrong_call)?;
                output.raise(match admission.0 {
                    Ok(_) => Status::Clean,
                    Err(AdmitError::Refused(_)) => Status::Findings,
                    Err(_) => Status::Unusable,
                });
                output.out.json_line(&admission)?;
                admission.0.err().map(|error| error.problem())
            }
            Err(cause) => {
                unreadable(cause.report(At::Whole), output).map(|()| Some(Problem::Unreadable))?
            }
        };
        *tally.entry(problem).or_default() += 1;
        output.flush()?;
    }
    if args.lines { write_tally(&tally, output) } else { Ok(()) }
}

/// The policy, and the bytes of the ID token.
fn prepare(args: &Admit) -> Result<(LoginPolicy, Option<Vec<u8>>), Stop> {
    files::refuse_pasted(&args.file)?;
    let policy = args.policy.build()?;
    let token =
        args.id_token.as_deref().map(|path| files::read_small("--id-token", path)).transpose()?;
    let beside = Beside { acr: args.acr.as_deref(), id_token: token.as_deref().map(Input::Bytes) };
    beside.check(&policy, args.from).map_err(wrong_call)?;
    Ok((policy, token))
}

/// The count under `None` is that of the logins that were admitted.
fn write_tally(tally: &BTreeMap<Option<Problem>, usize>, output: &mut Output) -> Result<(), Stop> {
    let (total, admitted) = (tally.values().sum(), tally.get(&None).copied().unwrap_or(0));
    let refused = total - admitted;
    output
        .err
        .prose(format_args!("{}, {admitted} admitted, {refused} refused", Count(total, "login")))?;
    let mut rows = vec![["PROBLEM", "COUNT"].map(Cell::bold)];
    for (problem, count) in tally {
        rows.extend(problem.map(|it| [it.as_str(), &count.to_string()].map(Cell::plain)));
    }
    if refused > 0 {
        writeln!(output.err)?;
        columns::write(&mut output.err, &rows)?;
    }
    Ok(())
}

fn wrong_call(cause: &str) -> Stop {
    Stop::Failure(cause.to_owned())
}

fn unreadable(report: Report, output: &mut Output) -> Result<(), Stop> {
    output.raise(Status::Unusable);
    Ok(output.out.json_line(&Unread::from(report))?)
}
