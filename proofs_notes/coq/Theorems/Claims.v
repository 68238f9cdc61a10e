(** The lemmas about one step and the claims about one phase, in any legal run.
    Epsilon is p/q, and each inequality is multiplied out. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Rules Paths Step Trees Phase Quiet Run.

Section Claims.
Context (G : setting) (R : run G) (i : nat).
Hypotheses (wf : well_formed G) (legal : legal_run R) (phase_i : i < bits G).
Local Notation b := (bits G).
Local Notation t := (step_count G).
Local Notation p := (epsilon_num G).
Local Notation q := (epsilon_den G).
Local Notation F := (forest_at (R i)).
Local Notation proposals := (proposals_at (R i)).
Let inside := run_inside wf legal phase_i.
Let phase := legal i phase_i.
Let good {j} := run_good (j := j) wf legal phase_i.

Theorem lemma_forest j : j <= t ->
  is_forest (F j) /\ {subset roots_of (F j) <= terminals (state_at R i)}.
Proof.
by split; [apply: (phase_forest wf inside phase) | apply: (phase_roots wf inside phase)].
Qed.

Theorem lemma_red_paths j u : j < t ->
  red i (F j) u -> red i (F j.+1) u /\ root_path (F j.+1) u = root_path (F j) u.
Proof. by rewrite /root_path => /good/red_kept/[apply] -[-> ->]. Qed.

(** The tree of a root [r] is red when [bit i r] is false. *)
Theorem lemma_growth j r : j < t -> ~~ bit i r -> grows (F j) (proposals j) r ->
  (q * b + p) * size (tree (F j) r) <= q * b * size (tree (F j.+1) r).
Proof. by move/good/growing_tree; apply. Qed.

Theorem lemma_declined j r : j < t -> ~~ bit i r -> ~~ grows (F j) (proposals j) r ->
  tree (F j.+1) r = tree (F j) r /\
  forall u v, u \in tree (F j.+1) r -> adjacent u v -> ~~ blue i (F j.+1) v.
Proof.
move=> /good step rr no; split=> [|u v]; first exact: declining_tree step _ rr no.
by move/(hasPn (declining_sealed wf step rr no))/hasPn; apply.
Qed.

(** A lost node was offered to a tree whose offers, all told, are below its threshold. *)
Theorem deletion_blame j u : j < t -> u \in nodes (F j) -> u \notin nodes (F j.+1) ->
  exists2 x, x \in proposals j &
    let r := root_of (F j) (target x) in
    [/\ ~~ accepted x, u \in subtree (F j) (proposer x)
      & q * b * offered (F j) (proposals j) r < p * size (tree (F j) r)].
Proof. by move/good/lost_is_blamed; apply. Qed.

Theorem ruling_blue j u : j <= t -> blue i (F j) u -> depth (F j) u = depth (F 0) u.
Proof. exact: (blue_property wf inside phase). Qed.

Theorem ruling_red j u : j <= t -> red i (F j) u -> depth (F j) u <= depth (F 0) u + 2 * j.
Proof. exact: (red_property wf inside phase). Qed.

Theorem separation_claim u v : red i (F t) u -> blue i (F t) v -> ~~ adjacent u v.
Proof. exact: (separation wf inside phase). Qed.

Theorem deletion_sharp :
  q * b * (size (nodes (F 0)) - size (nodes (F t))) <= p * count (red i (F t)) (nodes (F t)).
Proof. exact: (deleted_share wf inside phase). Qed.

Theorem deletion_claim :
  q * b * (size (nodes (F 0)) - size (nodes (F t))) <= p * size (nodes (F 0)).
Proof.
apply: leq_trans deletion_sharp (leq_mul (leqnn p) (leq_trans (count_size _ _) _)).
by rewrite (bfs_nodes _ _ (phase_start _ _ _ phase)) size_subseq // (phase_nodes phase).
Qed.

(** Once nobody proposes, the phase may stop: no later step changes the forest. *)
Theorem phase_quiet j k : j <= k <= t -> proposers i (F j) = [::] ->
  [/\ proposers i (F k) = [::], nodes (F k) = nodes (F j)
    & {in nodes (F j), parent (F k) =1 parent (F j)}].
Proof. exact: (quiet_stays wf inside phase). Qed.

End Claims.
