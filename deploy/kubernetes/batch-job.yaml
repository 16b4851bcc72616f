# One file of cases, split over four pods. The claim `axisfit-cases` must be ReadWriteMany, and hold cases.ndjson.
apiVersion: batch/v1
kind: Job
metadata:
  name: axisfit-batch
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  backoffLimit: 4
  podFailurePolicy:
    rules:
      - action: Ignore
        onPodConditions:
          - {type: DisruptionTarget, status: "True"}
      # Unusable input stays unusable.
      - action: FailJob
        onExitCodes: {containerName: batch, operator: In, values: [2]}
  template:
    metadata:
      labels: {app.kubernetes.io/name: axisfit-batch}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: batch
          image: axisfit:0.1.0
          workingDir: /data
          env:
            # The same as `completions`.
            - {name: SHARDS, value: "4"}
          command:
            - sh
            - -c
            - |
              results="results-$JOB_COMPLETION_INDEX.ndjson"
              rm -f "$results"
              axisfit batch cases.ndjson --shard "$JOB_COMPLETION_INDEX/$SHARDS" --jobs 2 --output "$results" &
              trap 'kill $!; wait $!; exit 143' TERM
              wait $!
              status=$?
              # Status 1 with results means that some cases did not pass. That is an answer, not a failed Job.
              if [ "$status" -eq 1 ] && [ -f "$results" ]; then exit 0; fi
              exit "$status"
          resources:
            requests: {cpu: "2", memory: 512Mi}
            limits: {cpu: "2", memory: 1Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: scratch, mountPath: /scratch}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: axisfit-cases}
        - name: scratch
          emptyDir: {sizeLimit: 2Gi}
