//! `admit`: one line of JSON that says whether a login may open an account.

use std::io::Write;

use spid_attrs::operation::{self, At, Input, Report, Split, Unread};
use spid_attrs::{AdmitError, LoginPolicy};

use crate::args::Admit;
use crate::files;
use crate::output::{Output, Status, Stop};
use crate::run::prompt;

pub fn run(args: &Admit, output: &mut Output) -> Result<(), Stop> {
    // A program reads the answer, so even a wrong call gets one.
    let policy = policy(args).inspect_err(|stop| {
        if let Stop::Failure(message) = stop {
            _ = writeln!(output.out, "{}", operation::json::wrong_admit(message));
        }
    })?;
    prompt(&args.file, output)?;
    let split = if args.lines { Split::Lines } else { Split::Whole };
    let mut input = match files::open(&args.file, split) {
        Ok(input) => input,
        Err(error) => {
            return unreadable(Report::refused(format!("cannot read it: {error}"), None), output);
        }
    };
    while let Some(entry) = input.next_entry()? {
        match entry.bytes {
            Ok(bytes) => {
                let admission =
                    operation::admit(&policy, args.from, Input::Bytes(&bytes), args.acr.as_deref())
                        .map_err(wrong_call)?;
                output.raise(match admission.0 {
                    Ok(_) => Status::Clean,
                    Err(AdmitError::Refused(_)) => Status::Findings,
                    Err(_) => Status::Unusable,
                });
                output.out.json_line(&admission)?;
            }
            Err(cause) => unreadable(cause.report(At::Whole), output)?,
        }
        output.flush()?;
    }
    Ok(())
}

fn policy(args: &Admit) -> Result<LoginPolicy, Stop> {
    files::refuse_pasted(&args.file)?;
    let policy = args.policy.build()?;
    operation::check_acr(&policy, args.acr.as_deref()).map_err(wrong_call)?;
    Ok(policy)
}

fn wrong_call(cause: &str) -> Stop {
    Stop::Failure(cause.to_owned())
}

fn unreadable(report: Report, output: &mut Output) -> Result<(), Stop> {
    output.raise(Status::Unusable);
    Ok(output.out.json_line(&Unread::from(report))?)
}
