(** A forest in which nobody proposes stays as it is. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Rules Phase Agreement.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma quiet_stays G i (S : state G) P :
  well_formed G -> subseq (living S) (vertices G) -> legal_phase i S P ->
  let F := forest_at P in
  forall j k, j <= k <= step_count G -> proposers i (F j) = [::] ->
  [/\ proposers i (F k) = [::], nodes (F k) = nodes (F j)
    & {in nodes (F j), parent (F k) =1 parent (F j)}].
Proof.
move=> wf inside legal F j k /andP[jk kt] quiet.
have forestF : is_forest (F j) := phase_forest wf inside legal (leq_trans jk kt).
suff same : agree (F j) (F k) by rewrite (same_proposers forestF same); case: same.
move: kt; rewrite -(subnK jk); elim: (k - j) => // n IH; rewrite addSn => lt.
have same := IH (ltnW lt); have [] := phase_steps _ _ _ legal _ lt.
rewrite (same_proposers forestF same) quiet => /perm_nilP.
case: (proposals_at P _) => // _ _ _; rewrite filter_predT (same_nodes same) => kept _ unchanged.
by split=> // u uF; rewrite unchanged ?kept // (same_parent same).
Qed.
