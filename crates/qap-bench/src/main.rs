//! The `qap-bench` command.

fn main() -> std::process::ExitCode {
    qap_bench::main()
}
