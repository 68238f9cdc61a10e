(** The trace checker. It replays the trace and tests each rule on the way. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Trace Memo.

Section Checker.
Context {G : setting}.
Implicit Types (F : forest G) (ps : seq (proposal G)) (lines : seq (@step_line G)).

Definition tabulated (S : seq G) (up : G -> option G) : forest G := Forest S (memo identifier S up).

Definition listed_forest (S : state G) (pairs : seq (G * G)) : forest G :=
  tabulated (living S) (fun u => ohead [seq x.2 | x <- pairs & x.1 == u]).

Definition bfs_ok (S : state G) F : bool :=
  (roots_of F == terminals S) &&
  all (fun u => let d := depth F u in
    [&& if_given (parent F u) (fun v => adjacent u v && (v \in nodes F)),
        parent F (root_of F u) == None
      & all (fun v => (d <= (depth F v).+1) || (v \notin nodes F)) (neighbours u)]) (nodes F).

(** Each tree is weighed once, however many proposals it has. *)
Definition decisions_ok F ps : bool :=
  let growing := filter (grows F ps) (undup [seq root_of F (target x) | x <- ps]) in
  all (fun x => accepted x == (root_of F (target x) \in growing)) ps.

Definition step_ok i F (line : step_line) : bool :=
  let ps := listed_proposals line in
  [&& perm_eq (map proposer ps) (proposers i F),
      all (fun x => adjacent (proposer x) (target x) && red i F (target x)) ps,
      decisions_ok F ps
    & perm_eq (listed_deleted line) (filter (deleted F ps) (nodes F))].

Definition next_forest F ps : forest G :=
  if nilp ps then F else
  tabulated [seq u <- nodes F | ~~ deleted F ps u] (fun u =>
    if [seq x <- ps | proposer x == u] is x :: _ then Some (target x) else parent F u).

Definition is_empty (line : @step_line G) : bool :=
  nilp (listed_proposals line) && nilp (listed_deleted line).

Definition empty_from lines (j : N) : bool :=
  all (fun k => N.ltb k j || is_empty (line_at lines k)) (map step_number lines).

(** Checks [n] steps from step [j] on. Once nobody proposes, the rest must be empty. *)
Fixpoint check_steps i lines (n j : nat) F : option (forest G) :=
  if n is m.+1 then
    if nilp (proposers i F) then if empty_from lines (N.of_nat j) then Some F else None else
    let line := line_at lines (N.of_nat j) in
    if step_ok i F line then check_steps i lines m j.+1 (next_forest F (listed_proposals line))
    else None
  else Some F.

Definition check_phase i (S : state G) (line : phase_line) : option (forest G) :=
  let F := listed_forest S (listed_links line) in
  if [&& phase_number line == N.of_nat i,
         perm_eq (listed_links line) (links F),
         sorted N.ltb (map step_number (step_lines line)),
         step_limit (step_lines line)
       & bfs_ok S F]
  then check_steps i (step_lines line) (step_count G) 0 F else None.

(** The forest after the first [n] phases. *)
Fixpoint check_phases (T : trace G) (n : nat) : option (forest G) :=
  if n is i.+1 then
    obind (fun F => check_phase i (phase_survivors F) (phase_line_at T i)) (check_phases T i)
  else Some (Forest (vertices G) (fun=> None)).

Definition check_trace (T : trace G) : bool :=
  (size (phase_lines T) == bits G) && oapp (trace_result T) false (check_phases T (bits G)).

End Checker.
