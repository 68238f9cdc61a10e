(** The rules read a forest's parents only at its own nodes. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Trace Checker Tests Paths Bfs.
Set Implicit Arguments.
Unset Strict Implicit.

Record agree {G : setting} (F E : forest G) : Prop := {
  same_nodes : nodes E = nodes F;
  same_parent : {in nodes F, parent E =1 parent F}
}.

Section Agreement.
Context {G : setting} (F E : forest G).
Hypotheses (forestF : is_forest F) (same : agree F E).

Lemma same_ancestors u : u \in nodes F -> ancestors E u = ancestors F u.
Proof.
rewrite /ancestors (same_nodes same); move: {2 3}(nodes F) => fuel.
elim: fuel u => //= _ fuel IH u uF; rewrite (same_parent same) //.
by case up: (parent F u) => [v|] //; rewrite IH // (parent_inside _ forestF _ _ uF up).
Qed.

Lemma same_root_of u : u \in nodes F -> root_of E u = root_of F u.
Proof. by rewrite /root_of => /same_ancestors->. Qed.

Lemma same_filter (a b : pred G) : {in nodes F, a =1 b} -> filter a (nodes E) = filter b (nodes F).
Proof. by rewrite (same_nodes same); apply: eq_in_filter. Qed.

Lemma same_roots : roots_of E = roots_of F.
Proof. by apply: same_filter => u /(same_parent same)->. Qed.

Lemma same_tree r : tree E r = tree F r.
Proof. by apply: same_filter => u /same_root_of->. Qed.

Lemma same_links : links E = links F.
Proof. by rewrite /links (same_nodes same); apply: eq_in_pmap => u /(same_parent same)->. Qed.

Lemma same_red i : red i E =1 red i F.
Proof.
move=> u; rewrite /red (same_nodes same).
by case: (boolP (u \in _)) => [/same_root_of->|]; rewrite ?andbF.
Qed.

Lemma same_proposers i : proposers i E = proposers i F.
Proof.
have touch : touches_red i E =1 touches_red i F by move=> u; apply/eq_has/same_red.
apply: same_filter => u uF.
by rewrite /proposes /blue (same_nodes same) same_root_of // same_ancestors // (eq_has touch) touch.
Qed.

Lemma same_deleted ps : {in nodes F, deleted E ps =1 deleted F ps}.
Proof. by move=> u uF; rewrite /deleted /root_path same_ancestors. Qed.

Lemma same_bfs S : legal_bfs S F -> legal_bfs S E.
Proof.
case=> alive roots edges [layer distance falls]; split; rewrite ?same_roots ?(same_nodes same) //.
  by move=> u v uS; rewrite (same_parent same) ?alive //; apply: edges.
by exists layer => // u v uS; rewrite (same_parent same) ?alive //; apply: falls.
Qed.

Lemma same_result T : trace_result T F -> trace_result T E.
Proof.
rewrite /trace_result (same_nodes same) => /and3P[listed + ->]; rewrite listed andbT /=.
have : all (mem (nodes F)) (flatten (map members (listed_clusters T))).
  by apply/allP=> u; rewrite (perm_mem listed).
elim: (listed_clusters T) => //= c cs IH; rewrite all_cat => /andP[/allP inside /IH {}IH].
case/andP=> + /IH->; rewrite andbT /is_tree_of.
have /eq_in_map-> : {in members c, parent E =1 parent F} by move=> u /inside/(same_parent same).
by case: (members c) inside => // u us /(_ u (mem_head _ _))/same_root_of->; rewrite same_tree.
Qed.

Variables (i : nat) (line : @step_line G) (F' : forest G).
Local Notation ps := (listed_proposals line).
Hypothesis step : legal_step i F ps F'.

Lemma same_grows r : grows E ps r = grows F ps r.
Proof.
rewrite /grows /offered same_tree; congr (_ <= _ * sumn _).
rewrite (@eq_in_filter _ _ (fun x => root_of F (target x) == r)) => [|x].
  apply: eq_map => x; congr size; apply: same_filter => u.
  by rewrite /root_path => /same_ancestors->.
by case/(step_target _ _ _ _ step)/andP=> _ /red_node/same_root_of->.
Qed.

Lemma legal_step_ok :
  perm_eq (listed_deleted line) [seq u <- nodes F | u \notin nodes F'] -> step_ok i E line.
Proof.
case: step => listed targets decisions kept _ _; rewrite (lost_nodes kept) => lost.
rewrite /step_ok same_proposers listed (same_filter (same_deleted ps)) lost andbT /=.
apply/andP; split; first by apply/allP=> x; rewrite same_red; apply: targets.
apply/decisions_okP=> x xs; have /andP[_ /red_node wF] := targets x xs.
by rewrite same_grows same_root_of // decisions.
Qed.

Lemma next_agrees : agree F' (next_forest E ps).
Proof.
case: step => _ _ _ kept rehang unchanged; split=> [|u uF'].
  by rewrite next_nodes kept; apply: same_filter => u /same_deleted->.
move: (uF'); rewrite kept mem_filter => /andP[/hasPn alive uF].
case: next_parentP => [x xs ux|still]; last by rewrite unchanged // (same_parent same).
by rewrite -ux rehang //; move: (alive x xs); rewrite ux mem_head andbT negbK.
Qed.

End Agreement.
