(** No legal choice leads to a dead end, so a legal run exists. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Rules Counting Bfs Invariants.
Set Implicit Arguments.
Unset Strict Implicit.

Section Existence.
Context {G : setting}.
Implicit Types (F : forest G) (ps : seq (proposal G)) (S : state G).

Definition first_proposals i F : seq (proposal G) :=
  let named v := nth v (neighbours v) (find (red i F) (neighbours v)) in
  let offers := [seq (v, named v, true) | v <- proposers i F] in
  [seq (v, named v, grows F offers (root_of F (named v))) | v <- proposers i F].

Definition first_step i F : forest G :=
  Forest [seq u <- nodes F | ~~ deleted F (first_proposals i F) u] (fun u =>
    if u \in proposers i F then Some (nth u (neighbours u) (find (red i F) (neighbours u)))
    else parent F u).

Lemma first_step_legal i F : legal_step i F (first_proposals i F) (first_step i F).
Proof.
have listed : map proposer (first_proposals i F) = proposers i F by rewrite -map_comp map_id.
split; rewrite ?listed //.
- move=> x /mapP[v + ->]; rewrite mem_filter => /andP[/and3P[_ touch _] _].
  by rewrite nth_find // /adjacent mem_nth // -has_find.
- move=> x /mapP[v _ ->]; rewrite /accepted /= /grows /offered.
  by rewrite !filter_map -!map_comp.
- by move=> x /mapP[v /= vs ->]; rewrite vs.
by move=> u _ /negbTE /= ->.
Qed.

Definition first_phase i S : phase G :=
  let F j := iter j (first_step i) (first_bfs S (2 * step_count G * i)) in
  Phase F (fun j => first_proposals i (F j)).

Hypothesis wf : well_formed G.

Lemma first_phase_legal i S : invariants i S -> legal_phase i S (first_phase i S).
Proof.
move=> inv; split=> [|j _]; last exact: first_step_legal.
apply: first_bfs_legal (ruling inv); apply/esym/subseq_uniqP/(terminals_inside inv).
exact: subseq_uniq (living_inside inv) (vertices_distinct wf).
Qed.

Fixpoint first_run i : phase G := first_phase i
  (if i is k.+1 then phase_survivors (last_forest (first_run k))
   else State (vertices G) (vertices G)).

Lemma first_run_legal : legal_run first_run.
Proof.
have legal i : invariants i (state_at first_run i) ->
    legal_phase i (state_at first_run i) (first_run i).
  by case: i => [|i]; apply: first_phase_legal.
move=> i _; apply: (legal); elim: i => [|i IH]; first exact: first_invariants.
exact: (next_invariants wf IH (legal _ IH)).
Qed.

End Existence.
