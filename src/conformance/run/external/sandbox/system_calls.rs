//! The system calls that fail in the sandbox, because Landlock does not govern what they reach.

use std::collections::BTreeMap;
use std::env;
use std::ffi::c_long;

use seccompiler::SeccompCmpOp::{self, MaskedEq, Ne};
use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCondition, SeccompFilter, SeccompRule,
};

/// Calls that are newer than the `libc` crate's tables. They have one number everywhere.
const FCHMODAT2: c_long = 452;
const SETXATTRAT: c_long = 463;
const REMOVEXATTRAT: c_long = 466;
/// x86-64 has a second number for each call, with this bit set.
const X32: c_long = 0x4000_0000;

const REFUSED: &[c_long] = &[
    // Any network, and the sockets of local services such as Docker.
    libc::SYS_socket,
    libc::SYS_io_uring_setup,
    // Leaving the process group, by which the tree is counted and ended.
    libc::SYS_setsid,
    libc::SYS_setpgid,
    // Slowing other processes down.
    libc::SYS_setpriority,
    libc::SYS_ioprio_set,
    libc::SYS_sched_setattr,
    libc::SYS_sched_setparam,
    libc::SYS_sched_setscheduler,
    // The user's keys, and objects that are shared without a file.
    libc::SYS_add_key,
    libc::SYS_request_key,
    libc::SYS_keyctl,
    libc::SYS_shmget,
    libc::SYS_shmat,
    libc::SYS_shmctl,
    libc::SYS_msgget,
    libc::SYS_msgsnd,
    libc::SYS_msgrcv,
    libc::SYS_msgctl,
    libc::SYS_semget,
    libc::SYS_semop,
    libc::SYS_semtimedop,
    libc::SYS_semctl,
    libc::SYS_mq_open,
    libc::SYS_mq_unlink,
    // Changing a file by its name alone. Landlock governs `truncate` only from Linux 6.2.
    libc::SYS_truncate,
    libc::SYS_setxattr,
    libc::SYS_lsetxattr,
    libc::SYS_removexattr,
    libc::SYS_lremovexattr,
    SETXATTRAT,
    REMOVEXATTRAT,
];

/// None on a processor that `seccompiler` does not know.
pub(super) fn filter() -> Option<BpfProgram> {
    let when = |argument, comparison: SeccompCmpOp, value: u32| {
        let condition =
            SeccompCondition::new(argument, SeccompCmpArgLen::Dword, comparison, value.into());
        SeccompRule::new(vec![condition.ok()?]).ok()
    };
    let has_bit = |argument, bit: u32| when(argument, MaskedEq(bit.into()), bit);
    let lacks_bit = |argument, bit: u32| when(argument, MaskedEq(bit.into()), 0);
    let for_another_process = || Some(vec![when(0, Ne, 0)?]);
    // A linker needs `chmod`. It may not lock a file's owner out, or lend the owner's rights.
    let harmful_mode = |mode| {
        let lacking = [libc::S_IRUSR, libc::S_IWUSR].map(|bit| lacks_bit(mode, bit));
        let lending = [libc::S_ISUID, libc::S_ISGID].map(|bit| has_bit(mode, bit));
        lacking.into_iter().chain(lending).collect::<Option<Vec<_>>>()
    };
    // One of a pair of datagram sockets can send to any address. SOCK_RAW is the same here.
    let for_datagrams =
        [libc::SOCK_DGRAM, libc::SOCK_RAW].map(|kind| when(1, MaskedEq(0xf), kind as u32));

    let mut calls: BTreeMap<_, _> = REFUSED.iter().map(|&call| (call, Vec::new())).collect();
    calls.extend([
        (libc::SYS_socketpair, for_datagrams.into_iter().collect::<Option<_>>()?),
        (libc::SYS_prlimit64, for_another_process()?),
        (libc::SYS_sched_setaffinity, for_another_process()?),
        #[cfg(target_arch = "x86_64")]
        (libc::SYS_chmod, harmful_mode(1)?),
        (libc::SYS_fchmodat, harmful_mode(2)?),
        (FCHMODAT2, harmful_mode(2)?),
    ]);
    if cfg!(target_arch = "x86_64") {
        let twins: Vec<_> = calls.keys().map(|call| (call | X32, Vec::new())).collect();
        calls.extend(twins);
    }
    #[allow(clippy::useless_conversion, reason = "`c_long` has 32 bits on some processors")]
    let calls = calls.into_iter().map(|(call, rules)| (i64::from(call), rules)).collect();
    let refusal = SeccompAction::Errno(libc::EPERM as u32);
    let processor = env::consts::ARCH.try_into().ok()?;
    SeccompFilter::new(calls, SeccompAction::Allow, refusal, processor).ok()?.try_into().ok()
}
