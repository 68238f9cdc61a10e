(** A trace file, and what it means for it to be the record of a run. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From LowDiam Require Export Rules.

Section Trace.
Context {G : setting}.

Record step_line := StepLine {
  step_number : N;
  listed_proposals : seq (proposal G);
  listed_deleted : seq G
}.

(** A phase line, with the step lines that follow it. *)
Record phase_line := PhaseLine {
  phase_number : N;
  listed_links : seq (G * G);
  step_lines : seq step_line
}.

(** [None] stands for a field that the file leaves out. *)
Record listed_cluster := ListedCluster {
  members : seq G;
  listed_terminal : option G;
  listed_parents : option (seq (option G))
}.

Record trace := Trace {
  phase_lines : seq phase_line;
  listed_clusters : seq listed_cluster;
  listed_unclustered : option (seq G)
}.

(** A step that the trace leaves out is read as one in which nothing happens. *)
Definition line_at (lines : seq step_line) (j : N) : step_line :=
  nth (StepLine 0 [::] [::]) lines (index j (map step_number lines)).

Definition phase_line_at (T : trace) (i : nat) : phase_line :=
  nth (PhaseLine 0 [::] [::]) (phase_lines T) i.

Definition links (F : forest G) : seq (G * G) :=
  pmap (fun u => omap (pair u) (parent F u)) (nodes F).

Definition step_limit (lines : seq step_line) : bool :=
  let t := N.of_nat (step_count G) in all (N.ltb^~ t) (map step_number lines).

(** [perm_eq] allows any order, and no repeat, omission or stranger. *)
Record records_phase (i : nat) (line : phase_line) (P : phase G) : Prop := {
  trace_phase_number : phase_number line = N.of_nat i;
  trace_forest : perm_eq (listed_links line) (links (forest_at P 0));
  trace_step_order : sorted N.ltb (map step_number (step_lines line));
  trace_step_limit : step_limit (step_lines line);
  trace_steps : forall j, j < step_count G ->
    let step := line_at (step_lines line) (N.of_nat j) in
    listed_proposals step = proposals_at P j /\
    perm_eq (listed_deleted step)
      [seq u <- nodes (forest_at P j) | u \notin nodes (forest_at P j.+1)]
}.

Definition if_given {A} (field : option A) (test : A -> bool) : bool := oapp test true field.

(** The format lets an empty cluster pass, if it names no terminal. *)
Definition is_tree_of (F : forest G) (c : listed_cluster) : bool :=
  if_given (listed_parents c) (pred1 (map (parent F) (members c))) &&
  if members c is u :: _ then
    perm_eq (members c) (tree F (root_of F u)) && if_given (listed_terminal c) (pred1 (root_of F u))
  else listed_terminal c == None.

Definition trace_result (T : trace) (F : forest G) : bool :=
  [&& perm_eq (flatten (map members (listed_clusters T))) (nodes F),
      all (is_tree_of F) (listed_clusters T)
    & if_given (listed_unclustered T) (perm_eq [seq u <- vertices G | u \notin nodes F])].

Record records (T : trace) (R : run G) : Prop := {
  trace_phases : size (phase_lines T) = bits G;
  trace_each_phase : forall i, i < bits G -> records_phase i (phase_line_at T i) (R i);
  trace_last_line : trace_result T (final_forest R)
}.

End Trace.
Arguments trace : clear implicits.
