(** Each test of the checker decides its rule. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Trace Memo Checker Input Counting Bfs.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma input_adjacent I (u v : setting_of I) :
  adjacent u v = ((u, v) \in input_edges I) || ((v, u) \in input_edges I).
Proof.
rewrite /adjacent /= memoE mem_cat; congr orb; apply/mapP/idP=> [[[x y]]|edge].
- by rewrite mem_filter /= => /andP[/eqP-> +] ->.
- by exists (u, v); rewrite // mem_filter eqxx.
- by rewrite mem_filter /= => /andP[/eqP-> +] ->.
by exists (v, u); rewrite // mem_filter eqxx.
Qed.

Lemma input_okP I : reflect (well_formed (setting_of I)) (input_ok I).
Proof.
apply: (iffP and4P) => [[distinct /allP fit b_pos proper]|[distinct _ _ fit b_pos proper]].
  by split=> // [u v|v /fit/N.ltb_lt//]; rewrite !input_adjacent orbC.
by split=> //; apply/allP=> v /fit/N.ltb_lt.
Qed.

Section Tests.
Context {G : setting} (i : nat).
Implicit Types (F : forest G) (ps : seq (proposal G)) (line : @step_line G).

Lemma bfs_okP S F : nodes F = living S -> reflect (legal_bfs S F) (bfs_ok S F).
Proof.
move=> same; apply: (iffP andP) => [[/eqP roots /allP ok]|bfs].
  apply: layered_bfs => // [|u v /ok/and3P[_ _ /allP near] vF /near]; last by rewrite vF orbF.
  by split=> [u v|u v|u] /ok/and3P[+ /eqP top _] // => /[swap]-> /andP[].
split; first exact/eqP/bfs_roots.
apply/allP=> u uF; apply/and3P; split.
- by case up: (parent F u) => [v|] //=; rewrite same (bfs_edges _ _ bfs) -?same.
- exact/eqP/(no_cycle _ (bfs_is_forest bfs)).
by apply/allP=> v uv; rewrite orbC -implybE; apply/implyP=> vF; apply: (bfs_layered bfs).
Qed.

Lemma decisions_okP F ps :
  reflect (forall x, x \in ps -> accepted x = grows F ps (root_of F (target x)))
          (decisions_ok F ps).
Proof.
apply: (iffP allP) => ok x xs; have := ok x xs;
  rewrite mem_filter mem_undup (map_f (fun x => root_of F (target x))) // andbT => /eqP //.
Qed.

Lemma next_nodes F ps : nodes (next_forest F ps) = [seq u <- nodes F | ~~ deleted F ps u].
Proof. by case: ps => //=; rewrite filter_predT. Qed.

Lemma next_parentE F ps u : parent (next_forest F ps) u =
  if [seq x <- ps | proposer x == u] is x :: _ then Some (target x) else parent F u.
Proof. by case: ps => // x ps; rewrite /next_forest [parent _ _]/= memoE. Qed.

Variant next_parent_spec F ps u : option G -> Prop :=
| Rehung x of x \in ps & proposer x = u : next_parent_spec F ps u (Some (target x))
| Unmoved of u \notin map proposer ps : next_parent_spec F ps u (parent F u).

Lemma next_parentP F ps u : next_parent_spec F ps u (parent (next_forest F ps) u).
Proof.
rewrite next_parentE; case found: (filter _ _) => [|x rest].
  by apply: Unmoved; rewrite -has_pred1 has_map has_filter [filter _ _]found.
by have := mem_head x rest; rewrite -found mem_filter => /andP[/eqP ux xs]; apply: Rehung.
Qed.

Lemma lost_nodes F ps (kept : seq G) : kept = [seq u <- nodes F | ~~ deleted F ps u] ->
  [seq u <- nodes F | u \notin kept] = filter (deleted F ps) (nodes F).
Proof. by move->; apply: eq_in_filter => u uF; rewrite mem_filter uF andbT negbK. Qed.

Lemma step_ok_legal F line : uniq (nodes F) -> step_ok i F line ->
  legal_step i F (listed_proposals line) (next_forest F (listed_proposals line)).
Proof.
move=> distinct /and4P[listed /allP targets /decisions_okP decisions _].
split=> // [|x xs _|u _]; first exact: next_nodes.
  case: next_parentP => [y ys same|]; last by rewrite map_f.
  by rewrite (map_injective_in _ ys xs same) // (perm_uniq listed) filter_uniq.
by case: next_parentP => // x xs <-; rewrite map_f.
Qed.

Lemma step_ok_quiet F line : nilp (proposers i F) -> step_ok i F line = is_empty line.
Proof.
rewrite /step_ok /is_empty => /nilP->; case: (listed_proposals line) => [|x ps].
  by rewrite /= filter_pred0; apply/perm_nilP/nilP.
by case: perm_nilP.
Qed.

End Tests.
