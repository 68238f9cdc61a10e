(** What one legal step does to each node. *)
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Rules Paths Counting Proposers.
Set Implicit Arguments.
Unset Strict Implicit.

Section Step.
Context {G : setting} (i : nat) (F : forest G) (ps : seq (proposal G)) (F' : forest G).

(** A legal step out of a real forest, which is what every step of a run turns out to be. *)
Record good_step : Prop := GoodStep {
  good_forest : is_forest F;
  good_distinct : uniq (nodes F);
  good_legal : legal_step i F ps F'
}.

Hypothesis good : good_step.
Let forestF := good_forest good.
Let step := good_legal good.
Let listed := step_proposers _ _ _ _ step.

Lemma mem_next u : (u \in nodes F') = ~~ deleted F ps u && (u \in nodes F).
Proof. by rewrite (step_deletion _ _ _ _ step) mem_filter. Qed.

Lemma next_node u : u \in nodes F' -> u \in nodes F.
Proof. by rewrite mem_next => /andP[]. Qed.

Lemma target_red x : x \in ps -> red i F (target x).
Proof. by case/(step_target _ _ _ _ step)/andP. Qed.

Lemma target_adjacent x : x \in ps -> adjacent (proposer x) (target x).
Proof. by case/(step_target _ _ _ _ step)/andP. Qed.

Lemma red_uncarried u : red i F u -> ~~ has (carries F u) ps.
Proof.
move=> ru; have uF := red_node ru; apply: contraL ru => /hasP[x xs cx].
by rewrite red_not_blue // (carried_blue forestF listed uF xs cx).
Qed.

Lemma uncarried_survives u : u \in nodes F -> ~~ has (carries F u) ps -> u \in nodes F'.
Proof. by move=> uF; rewrite mem_next uF andbT; apply/contra/sub_has => x /andP[]. Qed.

Lemma carried_survives u x :
  u \in nodes F -> x \in ps -> carries F u x -> (u \in nodes F') = accepted x.
Proof.
move=> uF xs cx; rewrite mem_next uF andbT; apply/hasPn/idP=> [/(_ x xs)|ax y ys].
  by rewrite [_ \in _]cx andbT negbK.
apply/andP=> -[no cy]; move: no.
by rewrite (one_carrier forestF listed (good_distinct good) uF ys xs cy cx) ax.
Qed.

Lemma next_parent u : u \in nodes F' ->
  (exists2 x, x \in ps & u = proposer x /\ parent F' u = Some (target x)) \/
  (u \notin map proposer ps /\ parent F' u = parent F u).
Proof.
move=> uF'; case: (boolP (u \in map proposer ps)) => [/mapP[x xs ux]|no]; [left|right].
  exists x => //; split; rewrite // ux (step_rehang _ _ _ _ step) //.
  by rewrite -(carried_survives (next_node uF') xs) // ux; apply: mem_head.
by rewrite (step_unchanged _ _ _ _ step).
Qed.

Lemma next_is_forest : is_forest F'.
Proof.
apply: (@ranked_forest _ _ (fun u => depth F u + blue i F u * (size (nodes F)).+1)) => u v uF'.
have uF := next_node uF'; case: (next_parent uF') => [[x xs [-> ->]] [<-]|[_ ->] up].
  have rw := target_red xs; have wF := red_node rw.
  split; [exact: uncarried_survives (red_uncarried rw) | exact: target_adjacent |].
  move: rw; rewrite red_not_blue // => /negbTE->.
  have /andP[-> _] := proposal_proposes listed xs.
  by have := depth_bounded F (target x); lia.
have vF := parent_inside _ forestF _ _ uF up.
split; [|exact: parent_adjacent up|].
  move: uF'; rewrite !mem_next uF vF !andbT; apply/contra/sub_has => x /andP[-> on].
  by rewrite (root_path_child forestF uF up) in_cons on orbT.
by rewrite /blue (root_of_child forestF uF up) (depth_child forestF uF up) uF vF.
Qed.

Lemma uncarried_ancestors :
  forall u, u \in nodes F -> ~~ has (carries F u) ps -> ancestors F' u = ancestors F u.
Proof.
have same u : u \in nodes F -> ~~ has (carries F u) ps -> parent F' u = parent F u.
  move=> uF free; case: (next_parent (uncarried_survives uF free)) => [[x xs [ux _]]|[]//].
  by case/hasP: free; exists x; rewrite // ux; apply: mem_head.
apply: (forest_induction forestF) => [u uF up|u v uF vF up IH] free.
  by rewrite !ancestors_root ?same.
rewrite (ancestors_child forestF uF up) (ancestors_child (v := v) next_is_forest) ?same //.
  rewrite /root_path IH //; apply: contra free; apply: sub_has => x on.
  by rewrite /carries (root_path_child forestF uF up) in_cons [_ \in _]on orbT.
exact: uncarried_survives.
Qed.

Lemma red_kept u : red i F u -> red i F' u /\ ancestors F' u = ancestors F u.
Proof.
move=> ru; have uF := red_node ru; have free := red_uncarried ru.
rewrite /red /root_of uncarried_ancestors // uncarried_survives // andbT.
by case/andP: ru.
Qed.

Lemma carried_root x : x \in ps -> accepted x ->
  forall u, u \in nodes F -> carries F u x -> root_of F' u = root_of F (target x).
Proof.
move=> xs ax.
have top u : u \in nodes F -> proposer x = u -> root_of F' u = root_of F (target x).
  move=> + ux; rewrite -ux => uF; have uF' : proposer x \in nodes F'.
    by rewrite (carried_survives uF xs) //; apply: mem_head.
  rewrite (root_of_child next_is_forest uF' (step_rehang _ _ _ _ step _ xs ax)) /root_of.
  by case: (red_kept (target_red xs)) => _ ->.
apply: (forest_induction forestF) => [u uF up|u v uF vF up IH] cx.
  by apply: top; move: cx; rewrite // /carries root_path_root // inE => /eqP.
have uF' : u \in nodes F' by rewrite (carried_survives uF xs).
case: (next_parent uF') => [[y ys [uy _]]|[no same]].
  apply: top; rewrite // uy (one_carrier forestF listed (good_distinct good) uF xs ys cx) //.
  by rewrite uy; apply: mem_head.
rewrite (root_of_child (v := v) next_is_forest) ?same //; apply: IH.
move: cx; rewrite /carries (root_path_child forestF uF up) in_cons => /predU1P[ux|//].
by rewrite -ux map_f in no.
Qed.

(** A survivor keeps its root path, or joins a growing red tree. *)
Lemma survivor_cases u : u \in nodes F' ->
  (~~ has (carries F u) ps /\ ancestors F' u = ancestors F u) \/
  (exists2 r, root_of F' u = r & [/\ red i F' u, grows F ps r & blue i F u]).
Proof.
move=> uF'; have uF := next_node uF'.
case: (boolP (has _ ps)) => [/hasP[x xs cx]|free]; [right|by left; rewrite uncarried_ancestors].
have ax : accepted x by rewrite -(carried_survives uF xs cx).
have root := carried_root xs ax uF cx; exists (root_of F (target x)) => //; split.
- by rewrite /red root uF' andbT; case/andP: (target_red xs).
- by rewrite -(step_decision _ _ _ _ step).
exact: (carried_blue forestF listed uF xs cx).
Qed.

Lemma blue_kept u : blue i F' u ->
  [/\ blue i F u, ancestors F' u = ancestors F u & ~~ touches_red i F u].
Proof.
move=> bu; have uF' := blue_node bu; case: (survivor_cases uF') => [[free same]|[r _ []]].
  have was : blue i F u by move: bu; rewrite /blue /root_of same next_node // => /andP[->].
  by split=> //; apply: contra free; apply: (touching_is_carried forestF listed).
by rewrite red_not_blue // bu.
Qed.

Lemma roots_shrink : {subset roots_of F' <= roots_of F}.
Proof.
move=> r; rewrite !mem_roots => /andP[+ rF']; rewrite next_node // andbT.
by case: (next_parent rF') => [[x _ [_ ->]]|[_ ->]].
Qed.

Lemma lost_is_blamed u : u \in nodes F -> u \notin nodes F' ->
  exists2 x, x \in ps &
    let r := root_of F (target x) in
    [/\ ~~ accepted x, u \in subtree F (proposer x)
      & epsilon_den G * bits G * offered F ps r < epsilon_num G * size (tree F r)].
Proof.
move=> uF; rewrite mem_next uF andbT negbK => /hasP[x xs /andP[no on]]; exists x => //.
by split; rewrite ?mem_filter ?on // ltnNge -/(grows _ _ _) -(step_decision _ _ _ _ step).
Qed.

End Step.
